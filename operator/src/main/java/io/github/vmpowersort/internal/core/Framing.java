package io.github.vmpowersort.internal.core;

/**
 * How a record is laid out everywhere, which is as in Hadoop's IFile: the key's length, the value's
 * length, the key, the value. A length up to 127 is one byte. A longer one is a marker, -112 minus
 * the number of bytes that follow, and then those bytes, highest first.
 *
 * <p>These methods trust what they read: whoever takes bytes from a file checks them first.
 */
public final class Framing {
  /** The most that a record's two lengths take. */
  public static final int MAX_HEADER_BYTES = 10;

  private static final int MARKER_BASE = -112;

  private Framing() {}

  /** The bytes that {@code length} takes. */
  public static int sizeOf(int length) {
    return length <= Byte.MAX_VALUE ? 1 : 5 - (Integer.numberOfLeadingZeros(length) >>> 3);
  }

  /** The bytes that the length at {@code at} takes. */
  public static int sizeAt(byte[] bytes, int at) {
    byte first = bytes[at];
    return first >= 0 ? 1 : 1 + digitsAfter(first);
  }

  private static int digitsAfter(byte marker) {
    return MARKER_BASE - marker;
  }

  /** Reads the length at {@code at}. */
  public static int lengthAt(byte[] bytes, int at) {
    byte first = bytes[at];
    if (first >= 0) {
      return first;
    }
    int length = 0;
    for (int i = 1; i <= digitsAfter(first); i++) {
      length = length << 8 | (bytes[at + i] & 0xFF);
    }
    return length;
  }

  /** Writes {@code length} and returns the position after it. */
  public static int putLength(byte[] bytes, int at, int length) {
    if (length <= Byte.MAX_VALUE) {
      bytes[at] = (byte) length;
      return at + 1;
    }
    int digits = sizeOf(length) - 1;
    bytes[at] = (byte) (MARKER_BASE - digits);
    for (int i = 1; i <= digits; i++) {
      bytes[at + i] = (byte) (length >>> ((digits - i) << 3));
    }
    return at + 1 + digits;
  }

  /** Where the key of the record at {@code record} starts. */
  public static int keyFrom(byte[] bytes, int record) {
    int second = record + sizeAt(bytes, record);
    return second + sizeAt(bytes, second);
  }

  /** Where the record at {@code record} ends. */
  public static int recordTo(byte[] bytes, int record) {
    int second = record + sizeAt(bytes, record);
    return second + sizeAt(bytes, second) + lengthAt(bytes, record) + lengthAt(bytes, second);
  }
}
