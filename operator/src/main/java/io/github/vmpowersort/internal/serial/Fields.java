package io.github.vmpowersort.internal.serial;

import io.github.vmpowersort.internal.record.RecordOutput;
import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.serializer.Serialization;
import org.apache.hadoop.io.serializer.SerializationFactory;
import org.apache.hadoop.io.serializer.Serializer;
import org.apache.hadoop.io.serializer.WritableSerialization;
import org.jspecify.annotations.Nullable;

/** Makes the writers and readers of a job's keys and values. */
public final class Fields {
  private final SerializationFactory serializations;

  public Fields(Configuration conf) {
    serializations = new SerializationFactory(conf);
  }

  /** Whether the job writes this class with Hadoop's own serialization of Writables. */
  public boolean isPlainWritable(Class<?> type) {
    Serialization<?> serialization = serializations.getSerialization(type);
    return serialization != null && serialization.getClass() == WritableSerialization.class;
  }

  /** Null if only the class's serializer can write it. */
  public @Nullable DirectField directFieldOf(Class<?> fieldClass) throws IOException {
    return DirectField.of(typeOf(fieldClass));
  }

  public <T> FieldWriter<T> newWriter(Class<T> fieldClass, RecordOutput out) throws IOException {
    DirectField direct = directFieldOf(fieldClass);
    if (direct != null) {
      return new DirectWriter<>(direct, out);
    }
    Serializer<T> serializer = serializations.getSerializer(fieldClass);
    serializer.open(new UnlockedStream(out));
    return serializer::serialize;
  }

  public <T> FieldReader<T> newReader(Class<T> fieldClass) throws IOException {
    return new FieldReader<>(
        typeOf(fieldClass),
        serializations.getDeserializer(fieldClass),
        FieldView.forDeserializer(this, fieldClass));
  }

  private FieldType typeOf(Class<?> fieldClass) throws IOException {
    if (serializations.getSerialization(fieldClass) == null) {
      throw new IOException(
          "No serialization in \"io.serializations\" accepts " + fieldClass.getName());
    }
    return isPlainWritable(fieldClass) ? FieldType.of(fieldClass) : FieldType.OTHER;
  }

  private static final class DirectWriter<T> implements FieldWriter<T> {
    private final DirectField direct;
    private final RecordOutput out;

    DirectWriter(DirectField direct, RecordOutput out) {
      this.direct = direct;
      this.out = out;
    }

    @Override
    public void write(T field) throws IOException {
      int length = direct.lengthOf(field);
      int at = out.reserve(direct.sizeOf(length));
      direct.put(field, length, out.bytes(), at);
    }
  }
}
