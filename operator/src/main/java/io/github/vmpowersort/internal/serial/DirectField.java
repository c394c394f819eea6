package io.github.vmpowersort.internal.serial;

import io.github.vmpowersort.internal.record.Bytes;
import io.github.vmpowersort.internal.record.Framing;
import java.util.Objects;
import org.apache.hadoop.io.BytesWritable;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.Text;
import org.jspecify.annotations.Nullable;

/**
 * Writes a common Writable as its serializer would, but knows the size beforehand and needs no
 * stream. Each type is a class of its own, so that a task compiles only the two that it uses.
 */
public abstract class DirectField {
  /** Leaves room for a length in an int. No record holds as much, so the error still comes. */
  private static final int MAX_CONTENT_BYTES = Integer.MAX_VALUE - Long.BYTES;

  private DirectField() {}

  static @Nullable DirectField of(FieldType type) {
    if (type == FieldType.TEXT) {
      return new OfText();
    }
    if (type == FieldType.BYTES) {
      return new OfBytes();
    }
    if (type == FieldType.LONG) {
      return new OfLong();
    }
    if (type == FieldType.INT) {
      return new OfInt();
    }
    return type == FieldType.NOTHING ? new OfNothing() : null;
  }

  /**
   * The length of a field's content, if that varies. It is read once, so that the other two methods
   * agree, and fails before any room is made if the field does not hold as much.
   */
  public int lengthOf(Object field) {
    return 0;
  }

  /** The bytes that a field of this length takes. */
  public abstract int sizeOf(int length);

  public abstract void put(Object field, int length, byte[] target, int at);

  private static int checkedLength(byte[] content, int length) {
    Objects.checkFromIndexSize(0, length, content.length);
    return length;
  }

  private static final class OfText extends DirectField {
    @Override
    public int lengthOf(Object field) {
      Text text = (Text) field;
      return checkedLength(text.getBytes(), text.getLength());
    }

    @Override
    public int sizeOf(int length) {
      return Framing.sizeOf(length) + Math.min(length, MAX_CONTENT_BYTES);
    }

    @Override
    public void put(Object field, int length, byte[] target, int at) {
      System.arraycopy(((Text) field).getBytes(), 0, target, at + Framing.sizeOf(length), length);
      Framing.putLength(target, at, length);
    }
  }

  private static final class OfBytes extends DirectField {
    @Override
    public int lengthOf(Object field) {
      BytesWritable bytes = (BytesWritable) field;
      return checkedLength(bytes.getBytes(), bytes.getLength());
    }

    @Override
    public int sizeOf(int length) {
      return Integer.BYTES + Math.min(length, MAX_CONTENT_BYTES);
    }

    @Override
    public void put(Object field, int length, byte[] target, int at) {
      System.arraycopy(((BytesWritable) field).getBytes(), 0, target, at + Integer.BYTES, length);
      Bytes.putInt(target, at, length);
    }
  }

  private static final class OfLong extends DirectField {
    @Override
    public int sizeOf(int length) {
      return Long.BYTES;
    }

    @Override
    public void put(Object field, int length, byte[] target, int at) {
      Bytes.putLong(target, at, ((LongWritable) field).get());
    }
  }

  private static final class OfInt extends DirectField {
    @Override
    public int sizeOf(int length) {
      return Integer.BYTES;
    }

    @Override
    public void put(Object field, int length, byte[] target, int at) {
      Bytes.putInt(target, at, ((IntWritable) field).get());
    }
  }

  private static final class OfNothing extends DirectField {
    @Override
    public int sizeOf(int length) {
      return 0;
    }

    @Override
    public void put(Object field, int length, byte[] target, int at) {}
  }
}
