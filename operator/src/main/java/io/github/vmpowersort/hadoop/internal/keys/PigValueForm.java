package io.github.vmpowersort.hadoop.internal.keys;

import io.github.vmpowersort.internal.core.Bytes;
import io.github.vmpowersort.internal.core.Framing;
import io.github.vmpowersort.key.KeyNormalizer;
import io.github.vmpowersort.key.KeyWord;
import io.github.vmpowersort.key.NormalizedKey;
import org.apache.hadoop.io.RawComparator;

/**
 * The order of a key of Pig's that is one value. Nulls come first, in the order of their index
 * bytes, and a descending order turns all of it round.
 */
final class PigValueForm implements KeyNormalizer {
  enum Type {
    BOOLEAN,
    INT,
    FLOAT,
    LONG,
    DOUBLE,
    TEXT,
    /** A bytearray to the script: a tuple of one field, which may turn out to have any type. */
    UNTYPED
  }

  private static final int NULL = 0;
  private static final int PRESENT = 1;

  private final Type type;
  private final int offset;
  private final boolean descending;

  private PigValueForm(Type type, int offset, boolean descending) {
    this.type = type;
    this.offset = offset;
    this.descending = descending;
  }

  /** The comparator reads each key as though it started {@code offset} bytes later. */
  static KeyNormalizer of(Type type, int offset, RawComparator<?> comparator)
      throws ReflectiveOperationException {
    boolean descending = !Introspection.field(comparator, "mAsc", boolean[].class)[0];
    if (type == Type.BOOLEAN || type == Type.INT || type == Type.FLOAT) {
      long flip = descending ? -1 : 0;
      return (KeyWord) (bytes, from, length) -> word(type, bytes, from + offset) ^ flip;
    }
    return new PigValueForm(type, offset, descending);
  }

  /** Pig's comparator of doubles has NaN both above and below every number. */
  static boolean isNaN(byte[] bytes, int key) {
    return bytes[key] == 0 && Double.isNaN(doubleAt(bytes, key + 1));
  }

  /** The value is in the upper half. The bit below it puts the least value above the nulls. */
  private static long word(Type type, byte[] bytes, int key) {
    if (bytes[key] != 0) {
      return Long.MIN_VALUE + (bytes[key + 1] - Byte.MIN_VALUE);
    }
    int value = type == Type.BOOLEAN ? bytes[key + 1] : Bytes.getInt(bytes, key + 1);
    if (type == Type.FLOAT) {
      int bits = Float.floatToIntBits(Float.intBitsToFloat(value));
      value = bits ^ (bits >> 31 >>> 1);
    }
    return (long) value << Integer.SIZE | 1L << (Integer.SIZE - 1);
  }

  @Override
  public void normalize(byte[] bytes, int from, int length, NormalizedKey form) {
    form.reverseIf(descending);
    int key = from + offset;
    if (bytes[key] != 0) {
      form.putByte(NULL);
      form.putByte(bytes[key + 1] - Byte.MIN_VALUE);
    } else {
      form.putByte(PRESENT);
      // Pig moves a skewed key's start and keeps its length, so this may lie past the key.
      putValue(bytes, key + 1, key + length - 1, form);
    }
    form.reverseIf(descending);
  }

  /** The comparator takes {@code index} for the place of the index byte. */
  private void putValue(byte[] bytes, int at, int index, NormalizedKey form) {
    if (type == Type.TEXT) {
      int text = at + Framing.sizeAt(bytes, at);
      form.putBytes(bytes, text, index - text);
    } else if (type == Type.LONG) {
      form.putCompactLong(Bytes.getLong(bytes, at));
    } else if (type == Type.DOUBLE) {
      form.putDouble(doubleAt(bytes, at) + 0.0); // The sum makes -0.0 equal to 0.0.
    } else {
      // Two bytearrays are compared with their index bytes.
      PigData.put(bytes, at + 1, 1, form);
    }
  }

  private static double doubleAt(byte[] bytes, int at) {
    return Double.longBitsToDouble(Bytes.getLong(bytes, at));
  }
}
