package io.github.vmpowersort.hadoop.internal.serial;

import io.github.vmpowersort.spi.RecordStream;
import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.serializer.Serialization;
import org.apache.hadoop.io.serializer.SerializationFactory;
import org.apache.hadoop.io.serializer.Serializer;
import org.apache.hadoop.io.serializer.WritableSerialization;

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

  public <T> FieldWriter<T> newWriter(Class<T> fieldClass, RecordStream out) throws IOException {
    FieldWriter<T> direct = DirectWriters.of(typeOf(fieldClass), out);
    if (direct != null) {
      return direct;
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
}
