package io.github.vmpowersort.hadoop.internal.serial;

import io.github.vmpowersort.internal.core.Bytes;
import io.github.vmpowersort.internal.core.Framing;
import java.io.IOException;
import org.apache.hadoop.io.BytesWritable;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.io.serializer.Deserializer;
import org.jspecify.annotations.Nullable;

/** Deserializes keys, or values, of one class. */
public final class FieldReader<T> {
  private final FieldType type;
  private final FieldView in;
  private final Deserializer<T> deserializer;

  FieldReader(FieldType type, Deserializer<T> deserializer, FieldView in) throws IOException {
    this.type = type;
    this.deserializer = deserializer;
    this.in = in;
    deserializer.open(in.buffer());
  }

  /** Reads the field {@code [from, to)}, into {@code reused} if the serialization allows. */
  public T read(@Nullable T reused, byte[] bytes, int from, int to) throws IOException {
    if (reused == null || type == FieldType.OTHER) {
      in.show(bytes, from, to);
      return deserializer.deserialize(reused);
    }
    if (type == FieldType.TEXT) {
      int content = from + Framing.sizeAt(bytes, from);
      ((Text) reused).set(bytes, content, to - content);
    } else if (type == FieldType.INT) {
      ((IntWritable) reused).set(Bytes.getInt(bytes, from));
    } else if (type == FieldType.LONG) {
      ((LongWritable) reused).set(Bytes.getLong(bytes, from));
    } else if (type == FieldType.BYTES) {
      ((BytesWritable) reused).set(bytes, from + Integer.BYTES, to - from - Integer.BYTES);
    }
    return reused;
  }
}
