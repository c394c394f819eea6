package io.github.vmpowersort.key;

import io.github.vmpowersort.internal.core.Bytes;
import io.github.vmpowersort.internal.core.Framing;

/** How a field of a key is laid out, and how its values rise. See {@link FieldOrder}. */
public enum FieldType {
  /** As {@code writeBoolean} writes it. False comes first. */
  BOOLEAN(1),
  /** As {@code writeByte} writes it, and signed. */
  BYTE(Byte.BYTES),
  /** As {@code writeShort} writes it, and signed. */
  SHORT(Short.BYTES),
  /** As {@code writeChar} writes it. */
  CHAR(Character.BYTES),
  /** As {@code writeInt} writes it. */
  INT(Integer.BYTES),
  /** As {@code writeLong} writes it. */
  LONG(Long.BYTES),
  /** As {@code writeFloat} writes it, in the order of {@link Float#compare}. */
  FLOAT(Float.BYTES),
  /** As {@code writeDouble} writes it, in the order of {@link Double#compare}. */
  DOUBLE(Double.BYTES),
  /** Hadoop's {@code VIntWritable} or {@code VLongWritable}. */
  VLONG(0),
  /** Hadoop's {@code Text}, in its order of unsigned bytes. */
  TEXT(0),
  /** As {@code Text.writeString} writes it, in the order of {@link String#compareTo}. */
  STRING(0),
  /** As {@code writeUTF} writes it, in the order of {@link String#compareTo}. */
  UTF(0),
  /** Hadoop's {@code BytesWritable}: a length of four bytes, and then unsigned bytes. */
  BYTES(0);

  /** A first byte of a {@link #VLONG} below this is a marker of how many bytes follow. */
  private static final int LEAST_SMALL_NUMBER = -112;

  private static final int LEAST_POSITIVE_MARKER = -120;

  /** The bytes of every value, or 0 if they vary. */
  final int width;

  FieldType(int width) {
    this.width = width;
  }

  /** Where the field at {@code at} ends. */
  int end(byte[] bytes, int at) {
    if (width > 0) {
      return at + width;
    }
    switch (this) {
      case VLONG:
        return at + 1 + bytesAfterMarker(bytes[at]);
      case UTF:
        return at + Short.BYTES + unsignedShort(bytes, at);
      case BYTES:
        return at + Integer.BYTES + Bytes.getInt(bytes, at);
      default:
        return at + Framing.sizeAt(bytes, at) + Framing.lengthAt(bytes, at);
    }
  }

  /** Puts the field that lies in {@code [at, end)}. */
  void put(byte[] bytes, int at, int end, NormalizedKey form) {
    if (width > 0) {
      form.putLeading(word(bytes, at), width);
    } else if (this == VLONG) {
      form.putCompactLong(word(bytes, at));
    } else if (this == TEXT || this == BYTES) {
      int start = at + (this == TEXT ? Framing.sizeAt(bytes, at) : Integer.BYTES);
      form.putBytes(bytes, start, end - start);
    } else {
      int start = at + (this == STRING ? Framing.sizeAt(bytes, at) : Short.BYTES);
      form.putString(bytes, start, end - start);
    }
  }

  /** For a type of number, a signed word in its order, with zeros below its {@link #width}. */
  long word(byte[] bytes, int at) {
    switch (this) {
      case LONG:
        return Bytes.getLong(bytes, at);
      case DOUBLE:
        long bits = Double.doubleToLongBits(Double.longBitsToDouble(Bytes.getLong(bytes, at)));
        return bits ^ (bits >> 63 >>> 1);
      case FLOAT:
        int half = Float.floatToIntBits(Float.intBitsToFloat(Bytes.getInt(bytes, at)));
        return (long) (half ^ (half >> 31 >>> 1)) << Integer.SIZE;
      case CHAR:
        return Bytes.leading(bytes, at, width) ^ Long.MIN_VALUE;
      case VLONG:
        return variableLong(bytes, at);
      default:
        return Bytes.leading(bytes, at, width);
    }
  }

  private static long variableLong(byte[] bytes, int at) {
    byte first = bytes[at];
    if (first >= LEAST_SMALL_NUMBER) {
      return first;
    }
    long magnitude = 0;
    for (int i = 1; i <= bytesAfterMarker(first); i++) {
      magnitude = magnitude << 8 | (bytes[at + i] & 0xFF);
    }
    return first < LEAST_POSITIVE_MARKER ? ~magnitude : magnitude;
  }

  private static int bytesAfterMarker(byte first) {
    if (first >= LEAST_SMALL_NUMBER) {
      return 0;
    }
    return (first < LEAST_POSITIVE_MARKER ? LEAST_POSITIVE_MARKER : LEAST_SMALL_NUMBER) - first;
  }

  private static int unsignedShort(byte[] bytes, int at) {
    return (bytes[at] & 0xFF) << 8 | (bytes[at + 1] & 0xFF);
  }
}
