package io.github.vmpowersort.internal.serial;

import io.github.vmpowersort.internal.record.RecordOutput;
import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.BytesWritable;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.Text;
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

  public <T> FieldWriter<T> newWriter(Class<T> fieldClass, RecordOutput out) throws IOException {
    FieldType type = typeOf(fieldClass);
    if (type == FieldType.TEXT) {
      return field -> {
        Text text = (Text) field;
        out.writeLength(text.getLength());
        out.writeBytes(text.getBytes(), 0, text.getLength());
      };
    }
    if (type == FieldType.BYTES) {
      return field -> {
        BytesWritable bytes = (BytesWritable) field;
        out.writeInt(bytes.getLength());
        out.writeBytes(bytes.getBytes(), 0, bytes.getLength());
      };
    }
    if (type == FieldType.LONG) {
      return field -> out.writeLong(((LongWritable) field).get());
    }
    if (type == FieldType.INT) {
      return field -> out.writeInt(((IntWritable) field).get());
    }
    if (type == FieldType.NOTHING) {
      return field -> {};
    }
    Serializer<T> serializer = serializations.getSerializer(fieldClass);
    serializer.open(new UnlockedStream(out));
    return serializer::serialize;
  }

  public <T> FieldReader<T> newReader(Class<T> fieldClass) throws IOException {
    return new FieldReader<>(typeOf(fieldClass), serializations.getDeserializer(fieldClass));
  }

  private FieldType typeOf(Class<?> fieldClass) throws IOException {
    if (serializations.getSerialization(fieldClass) == null) {
      throw new IOException(
          "No serialization in \"io.serializations\" accepts " + fieldClass.getName());
    }
    return isPlainWritable(fieldClass) ? FieldType.of(fieldClass) : FieldType.OTHER;
  }
}
