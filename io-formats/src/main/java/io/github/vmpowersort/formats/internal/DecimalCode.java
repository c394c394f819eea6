package io.github.vmpowersort.formats.internal;

/**
 * Normalizes decimal numbers, exactly and at any length: the sign and the count of integer digits,
 * then the digits without the zeros at either end.
 */
final class DecimalCode {
  /** A number's first byte: this for zero, above it for positive, below it for negative ones. */
  private static final int ZERO = 0x80;

  /** The first byte of a positive number whose count of integer digits follows as an int. */
  private static final int MANY_DIGITS = 0xFF;

  private static final String UNITS = "KMGTPEZY";

  private DecimalCode() {}

  /**
   * Reads a number as {@code sort -n} does: blanks, a minus sign, digits, a point and digits, all
   * optional. What follows is ignored, and no digits mean zero.
   */
  static void append(byte[] text, int from, int to, KeyBytes key) {
    int first = FieldLayout.skipBlanks(text, from, to);
    boolean negative = first < to && text[first] == '-';
    first += negative ? 1 : 0;
    while (first < to && text[first] == '0') {
      first++;
    }
    int point = skipDigits(text, first, to);
    int end = skipFraction(text, point, to);
    while (end > point && (text[end - 1] == '0' || text[end - 1] == '.')) {
      end--;
    }
    if (end == first) {
      key.put(ZERO);
      return;
    }
    int start = key.length;
    appendMagnitude(point - first, key);
    appendDigits(text, first, end, key);
    if (negative) {
      key.complementFrom(start);
    }
  }

  /** As in {@code sort -h}, the unit counts before the number does, so 1M follows 2000K. */
  static void appendWithUnit(byte[] text, int from, int to, KeyBytes key) {
    int unitAt = key.length;
    key.put(ZERO);
    append(text, from, to, key);
    int sign = Integer.signum((key.bytes[unitAt + 1] & 0xFF) - ZERO);
    int digits = FieldLayout.skipBlanks(text, from, to) + (sign < 0 ? 1 : 0);
    int end = skipFraction(text, skipDigits(text, digits, to), to);
    if (end < to) {
      int unit = UNITS.indexOf(text[end] == 'k' ? 'K' : text[end]) + 1;
      key.bytes[unitAt] = (byte) (ZERO + sign * unit);
    }
  }

  private static void appendMagnitude(int integerDigits, KeyBytes key) {
    if (integerDigits < MANY_DIGITS - (ZERO + 1)) {
      key.put(ZERO + 1 + integerDigits);
    } else {
      key.put(MANY_DIGITS);
      key.putBigEndian(integerDigits, Integer.BYTES);
    }
  }

  /** Packs the digits two to a byte, as 1 to 10, and ends them with 0. */
  private static void appendDigits(byte[] text, int from, int to, KeyBytes key) {
    int pending = 0;
    for (int i = from; i < to; i++) {
      if (text[i] == '.') {
        continue;
      }
      int digit = text[i] - '0' + 1;
      if (pending == 0) {
        pending = digit << 4;
      } else {
        key.put(pending | digit);
        pending = 0;
      }
    }
    key.put(pending);
  }

  private static int skipFraction(byte[] text, int point, int to) {
    return point < to && text[point] == '.' ? skipDigits(text, point + 1, to) : point;
  }

  static int skipDigits(byte[] text, int from, int to) {
    int index = from;
    while (index < to && Ascii.isDigit(text[index])) {
      index++;
    }
    return index;
  }
}
