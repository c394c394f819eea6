package io.github.vmpowersort.hadoop.internal.keys;

import io.github.vmpowersort.internal.core.Bytes;
import io.github.vmpowersort.internal.core.NotInlined;
import io.github.vmpowersort.key.NormalizedKey;
import java.util.Arrays;

/**
 * The forms of the values in Pig's tuples, as its {@code BinInterSedes} writes them: a tag, and
 * then what the tag calls for. Values of different types are in the order of their types, so a form
 * starts with its type's rank. Bags, maps, big numbers and other Writables end it there.
 */
final class PigData {
  /** Pig's types, in its order. */
  private enum Type {
    NULL,
    BOOLEAN,
    BYTE,
    INT,
    LONG,
    FLOAT,
    DOUBLE,
    DATETIME,
    BYTEARRAY,
    CHARARRAY,
    BIGINTEGER,
    BIGDECIMAL,
    MAP,
    TUPLE,
    BAG,
    WRITABLE,
    UNKNOWN
  }

  /**
   * What a tag says. Most are followed by a number of {@code width} bytes, which is the value or a
   * size. Where the width is zero, the tag stands for that number, which is {@code implied}.
   */
  private static final class Tag {
    final Type type;
    final int width;
    final int implied;

    Tag(Type type, int width, int implied) {
      this.type = type;
      this.width = width;
      this.implied = implied;
    }
  }

  private static final int TIME_ZONE_BYTES = 2;

  /** Sizes from this one up take four more bytes. Zero and 255 are left as marks for null. */
  private static final int LARGE_SIZE = 253;

  private static final Tag[] TAGS = new Tag[256];

  static {
    Arrays.fill(TAGS, new Tag(Type.UNKNOWN, 0, 0));
    TAGS[0] = new Tag(Type.BOOLEAN, 0, 1);
    TAGS[1] = new Tag(Type.BOOLEAN, 0, 0);
    define(2, Type.BYTE, 1);
    define(3, Type.INT, 4);
    defineImplied(4, Type.INT, 2);
    define(6, Type.INT, 2, 1);
    define(8, Type.LONG, 8);
    define(9, Type.FLOAT, 4);
    define(10, Type.DOUBLE, 8);
    define(11, Type.BYTEARRAY, 4, 2, 1);
    define(14, Type.CHARARRAY, 4, 2);
    define(16, Type.MAP, 0, 0, 0);
    define(19, Type.TUPLE, 4, 2, 1);
    define(22, Type.BAG, 0, 0, 0);
    define(25, Type.WRITABLE, 0);
    define(27, Type.NULL, 0);
    define(31, Type.LONG, 1, 2, 4);
    defineImplied(34, Type.LONG, 2);
    defineImplied(36, Type.TUPLE, 10);
    define(46, Type.BIGINTEGER, 0);
    define(47, Type.BIGDECIMAL, 0);
    define(48, Type.DATETIME, 8);
  }

  private PigData() {}

  /** Defines tags from {@code first} on, one for each width. */
  private static void define(int first, Type type, int... widths) {
    for (int i = 0; i < widths.length; i++) {
      TAGS[first + i] = new Tag(type, widths[i], 0);
    }
  }

  /** Defines tags from {@code first} on that stand for 0, 1 and so on. */
  private static void defineImplied(int first, Type type, int count) {
    for (int i = 0; i < count; i++) {
      TAGS[first + i] = new Tag(type, 0, i);
    }
  }

  static boolean isNull(byte[] bytes, int at) {
    return tagAt(bytes, at).type == Type.NULL;
  }

  static boolean isTuple(byte[] bytes, int at) {
    return tagAt(bytes, at).type == Type.TUPLE;
  }

  static void putType(byte[] bytes, int at, NormalizedKey form) {
    form.putByte(rankOf(tagAt(bytes, at)));
  }

  /** The fields of a tuple, or the bytes of a string. */
  static int sizeAt(byte[] bytes, int at) {
    Tag tag = tagAt(bytes, at);
    return sizeOf(tag, number(tag, bytes, at + 1));
  }

  /** Where the first field of a tuple starts. */
  static int afterSize(byte[] bytes, int at) {
    return at + 1 + tagAt(bytes, at).width;
  }

  /** A smaller tuple comes before a larger one, whatever their fields. */
  static void putSize(int size, NormalizedKey form) {
    form.putByte(1 + Math.min(size, LARGE_SIZE));
    if (size >= LARGE_SIZE) {
      form.putInt(size);
    }
  }

  /**
   * Puts the value at {@code from}. If it is a bytearray, {@code extraBytes} more count as its own.
   * Returns where it ends, which is known only if the form is not open.
   */
  @NotInlined
  static int put(byte[] bytes, int from, int extraBytes, NormalizedKey form) {
    Tag tag = tagAt(bytes, from);
    long number = number(tag, bytes, from + 1);
    int at = from + 1 + tag.width;
    form.putByte(rankOf(tag));
    switch (tag.type) {
      case NULL:
        return at;
      case BOOLEAN:
      case BYTE:
      case INT:
      case LONG:
      case DATETIME:
        form.putCompactLong(number);
        return tag.type == Type.DATETIME ? at + TIME_ZONE_BYTES : at;
      case FLOAT:
        form.putFloat(Float.intBitsToFloat((int) number));
        return at;
      case DOUBLE:
        form.putDouble(Double.longBitsToDouble(number));
        return at;
      case BYTEARRAY:
        form.putBytes(bytes, at, sizeOf(tag, number) + extraBytes);
        return at + sizeOf(tag, number);
      case CHARARRAY: // Inside a tuple, Pig compares text as Java's strings.
        form.putString(bytes, at, sizeOf(tag, number));
        return at + sizeOf(tag, number);
      case TUPLE:
        return putFields(bytes, at, sizeOf(tag, number), form);
      default:
        form.stop();
        return at;
    }
  }

  private static int putFields(byte[] bytes, int from, int size, NormalizedKey form) {
    putSize(size, form);
    int at = from;
    for (int i = 0; i < size && !form.isOpen(); i++) {
      at = put(bytes, at, 0, form);
    }
    return at;
  }

  private static Tag tagAt(byte[] bytes, int at) {
    return TAGS[bytes[at] & 0xFF];
  }

  @SuppressWarnings("EnumOrdinal") // The types are declared in the order that counts.
  private static int rankOf(Tag tag) {
    return tag.type.ordinal();
  }

  /** The signed number after a tag. */
  private static long number(Tag tag, byte[] bytes, int at) {
    if (tag.width == 0) {
      return tag.implied;
    }
    long word =
        tag.width == Long.BYTES ? Bytes.getLong(bytes, at) : Bytes.leading(bytes, at, tag.width);
    return word >> (Long.SIZE - Byte.SIZE * tag.width);
  }

  /** Sizes have no sign. */
  private static int sizeOf(Tag tag, long number) {
    return (int) (number < 0 ? number + (1L << (Byte.SIZE * tag.width)) : number);
  }
}
