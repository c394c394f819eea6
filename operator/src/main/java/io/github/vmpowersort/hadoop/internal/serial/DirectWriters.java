package io.github.vmpowersort.hadoop.internal.serial;

import io.github.vmpowersort.spi.RecordStream;
import java.io.IOException;
import org.apache.hadoop.io.BytesWritable;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.Text;
import org.jspecify.annotations.Nullable;

/** Writes the commonest Writables as their serializer would, but past its streams. */
final class DirectWriters {
  private DirectWriters() {}

  /** Null for a type that only its serializer can write. */
  static <T> @Nullable FieldWriter<T> of(FieldType type, RecordStream out) {
    if (type == FieldType.TEXT) {
      return field -> write((Text) field, out);
    }
    if (type == FieldType.BYTES) {
      return field -> write((BytesWritable) field, out);
    }
    if (type == FieldType.LONG) {
      return field -> out.writeLong(((LongWritable) field).get());
    }
    if (type == FieldType.INT) {
      return field -> out.writeInt(((IntWritable) field).get());
    }
    return type == FieldType.NOTHING ? field -> {} : null;
  }

  private static void write(Text text, RecordStream out) throws IOException {
    int length = text.getLength();
    out.writeVariableLength(length);
    out.writeBytes(text.getBytes(), 0, length);
  }

  private static void write(BytesWritable bytes, RecordStream out) throws IOException {
    int length = bytes.getLength();
    out.writeInt(length);
    out.writeBytes(bytes.getBytes(), 0, length);
  }
}
