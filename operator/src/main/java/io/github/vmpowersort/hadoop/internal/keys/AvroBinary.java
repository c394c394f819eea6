package io.github.vmpowersort.hadoop.internal.keys;

import io.github.vmpowersort.hadoop.internal.keys.AvroType.Kind;
import io.github.vmpowersort.hadoop.internal.keys.AvroType.Member;
import io.github.vmpowersort.internal.core.NotInlined;

/** Finds its way through Avro's binary encoding. */
final class AvroBinary {
  private AvroBinary() {}

  /** A zig-zag number, which has seven bits in each byte, the lowest first. */
  static long number(byte[] bytes, int from) {
    int at = from;
    byte digit = bytes[at];
    long zigZag = digit & 0x7F;
    for (int shift = 7; digit < 0; shift += 7) {
      digit = bytes[++at];
      zigZag |= (digit & 0x7FL) << shift;
    }
    return (zigZag >>> 1) ^ -(zigZag & 1);
  }

  static int afterNumber(byte[] bytes, int from) {
    int at = from;
    while (bytes[at] < 0) {
      at++;
    }
    return at + 1;
  }

  /**
   * Where the items of a block of an array or a map start. A block starts with their count, and a
   * negative count is followed by their size.
   */
  static int afterBlockHeader(byte[] bytes, int from) {
    int afterCount = afterNumber(bytes, from);
    return number(bytes, from) < 0 ? afterNumber(bytes, afterCount) : afterCount;
  }

  /** Where the value at {@code at} ends. */
  @NotInlined
  static int skip(AvroType type, byte[] bytes, int at) {
    switch (type.kind) {
      case NULL:
        return at;
      case BOOLEAN:
        return at + 1;
      case NUMBER:
        return afterNumber(bytes, at);
      case FLOAT:
        return at + Float.BYTES;
      case DOUBLE:
        return at + Double.BYTES;
      case BYTES:
        return afterBytes(bytes, at);
      case FIXED:
        return at + type.size;
      case UNION:
        return skip(type.members[(int) number(bytes, at)].type, bytes, afterNumber(bytes, at));
      case RECORD:
        int end = at;
        for (Member field : type.members) {
          end = skip(field.type, bytes, end);
        }
        return end;
      default:
        return skipBlocks(type, bytes, at);
    }
  }

  private static int skipBlocks(AvroType type, byte[] bytes, int from) {
    int at = from;
    while (bytes[at] != 0) {
      long count = Math.abs(number(bytes, at));
      at = afterBlockHeader(bytes, at);
      for (; count > 0; count--) {
        at = skip(type.members[0].type, bytes, type.kind == Kind.MAP ? afterBytes(bytes, at) : at);
      }
    }
    return at + 1;
  }

  private static int afterBytes(byte[] bytes, int at) {
    return afterNumber(bytes, at) + (int) number(bytes, at);
  }
}
