package io.github.vmpowersort.internal.guess;

import io.github.vmpowersort.internal.core.Bytes;

/** A column of a {@code Text} key, such as a streaming job sorts by. A missing one is empty. */
final class Column {
  private static final long EACH_BYTE = 0x0101010101010101L;
  private static final long LOW_BITS = 0x7F * EACH_BYTE;

  private final byte separator;
  private final int number;

  /** The separator is ASCII, and columns count from 0. */
  Column(byte separator, int number) {
    this.separator = separator;
    this.number = number;
  }

  int start(byte[] bytes, int from, int to) {
    int at = VarLongField.endOf(bytes, from, to);
    for (int left = number; left > 0 && at < to; left--) {
      at = Math.min(end(bytes, at, to), to - 1) + 1;
    }
    return at;
  }

  /** The next separator, or {@code to}. It looks at a word at a time. */
  int end(byte[] bytes, int start, int to) {
    int at = start;
    for (; at < to && at <= bytes.length - Long.BYTES; at += Long.BYTES) {
      long unlike = Bytes.getLong(bytes, at) ^ (separator * EACH_BYTE);
      // The top bit of each byte that is zero.
      long matches = ~(((unlike & LOW_BITS) + LOW_BITS) | unlike | LOW_BITS);
      if (matches != 0) {
        return Math.min(to, at + (Long.numberOfLeadingZeros(matches) >>> 3));
      }
    }
    while (at < to && bytes[at] != separator) {
      at++;
    }
    return Math.min(to, at);
  }
}
