package io.github.vmpowersort.internal.guess;

import io.github.vmpowersort.key.KeyWord;

/** A column, in the order of the decimal number with which it starts. Without one it is zero. */
final class DecimalColumnField extends Field implements KeyWord {
  /** A bound on the work for each key. Of a longer number only the start counts. */
  private static final int MAX_CHARACTERS = 32;

  private final Column column;
  private final long direction;

  DecimalColumnField(Column column, long direction) {
    this.column = column;
    this.direction = direction;
  }

  /** Exact up to 15 figures. Longer numbers that are nearly equal may tie, or change places. */
  @Override
  public long word(byte[] bytes, int from, int length) {
    int to = from + length;
    int start = column.start(bytes, from, to);
    int end = column.end(bytes, start, start + Math.min(MAX_CHARACTERS, to - start));
    boolean negative = start < end && bytes[start] == '-';
    double figures = 0;
    double divisor = 1;
    int step = 1;
    for (int at = negative ? start + 1 : start; at < end; at++) {
      int figure = bytes[at] - '0';
      if (figure >= 0 && figure <= 9) {
        figures = 10 * figures + figure;
        divisor *= step;
      } else if (bytes[at] == '.' && step == 1) {
        step = 10;
      } else {
        break;
      }
    }
    long magnitude = Double.doubleToLongBits(figures / divisor);
    return (negative ? -magnitude : magnitude) ^ direction;
  }

  @Override
  int end(byte[] bytes, int from, int to) {
    return column.end(bytes, column.start(bytes, from, to), to);
  }
}
