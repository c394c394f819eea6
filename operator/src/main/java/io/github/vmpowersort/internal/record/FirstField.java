package io.github.vmpowersort.internal.record;

import java.util.ArrayList;
import java.util.List;

/**
 * A guess at what a comparator looks at first: a number or a string at the start of the key, as
 * {@code DataOutput} and the Writables lay those out. It is safe on any bytes, and never trusted.
 */
public final class FirstField {
  private static final int NUMBER = 0;
  private static final long SIGNED = 0;
  private static final long UNSIGNED = Long.MIN_VALUE;

  // An int leaves room for the start of a second number.
  private static final long SIGNED_THEN_RISING = 0x80000000L;
  private static final long SIGNED_THEN_FALLING = 0x7FFFFFFFL;

  /** All guesses, bolder ones first: the comparator will show if they go too far. */
  public static final List<FirstField> ALL = all();

  /** The bytes in front of a string that give its length, or {@link #NUMBER}. */
  private final int lengthBytes;

  private final int width;
  private final long flippedBits;

  private FirstField(int lengthBytes, int width, long flippedBits) {
    this.lengthBytes = lengthBytes;
    this.width = width;
    this.flippedBits = flippedBits;
  }

  private static List<FirstField> all() {
    List<FirstField> all = new ArrayList<>();
    for (long falling : new long[] {0, -1}) {
      for (int lengthBytes = 1; lengthBytes <= Integer.BYTES; lengthBytes *= 2) {
        all.add(new FirstField(lengthBytes, Long.BYTES, UNSIGNED ^ falling));
      }
      all.add(new FirstField(NUMBER, Long.BYTES, SIGNED_THEN_RISING ^ falling));
      all.add(new FirstField(NUMBER, Long.BYTES, SIGNED_THEN_FALLING ^ falling));
      for (int width = Long.BYTES; width > 0; width /= 2) {
        all.add(new FirstField(NUMBER, width, SIGNED ^ falling));
        all.add(new FirstField(NUMBER, width, UNSIGNED ^ falling));
      }
    }
    return List.copyOf(all);
  }

  /** As {@link KeyOrder#prefix}, if the guess is right. */
  public long prefix(byte[] bytes, int from, int length) {
    if (lengthBytes == NUMBER) {
      return word(bytes, from, Math.min(width, length)) ^ flippedBits;
    }
    // Text's length takes one byte up to 127. Beyond that, the first byte says how many it takes.
    int header = lengthBytes == 1 && length > 0 ? Framing.sizeAt(bytes, from) : lengthBytes;
    if (header < 1 || header >= length) {
      return flippedBits;
    }
    long stated = word(bytes, from, lengthBytes) >>> (Long.SIZE - Byte.SIZE * lengthBytes);
    return word(bytes, from + header, (int) Math.min(stated, Math.min(width, length - header)))
        ^ flippedBits;
  }

  private static long word(byte[] bytes, int at, int count) {
    return count == Long.BYTES ? Bytes.getLong(bytes, at) : Bytes.leading(bytes, at, count);
  }
}
