package io.github.vmpowersort.hadoop.internal.keys;

import io.github.vmpowersort.key.NormalizedKey;

/**
 * The decimal numbers with which stretches of text start. A number is a minus sign, figures, a
 * point and figures, each of which may be missing.
 */
final class Decimals {
  /** Whole parts from this one up have the same form. */
  private static final long LARGE = 100_000_000_000_000_000L;

  private static final int FRACTION_FIGURES = 9;

  private Decimals() {}

  /** Puts a form that equal numbers share, and also those that differ only in far figures. */
  static void putRoughly(byte[] bytes, int from, int to, NormalizedKey form) {
    int sign = from < to && bytes[from] == '-' ? -1 : 1;
    int at = sign < 0 ? from + 1 : from;
    long whole = 0;
    while (isFigure(bytes, at, to)) {
      whole = Math.min(LARGE, 10 * whole + bytes[at++] - '0');
    }
    int fraction = 0;
    if (at < to && bytes[at++] == '.' && whole < LARGE) {
      for (int i = 0; i < FRACTION_FIGURES; i++) {
        fraction = 10 * fraction + (isFigure(bytes, at, to) ? bytes[at++] - '0' : 0);
      }
    }
    form.putCompactLong(sign * whole);
    form.putCompactLong((long) sign * fraction);
  }

  /** Compares exactly, at any length. Neither stretch may be empty. */
  static int compare(
      byte[] left, int leftFrom, int leftTo, byte[] right, int rightFrom, int rightTo) {
    int leftMinus = left[leftFrom] == '-' ? 1 : 0;
    int rightMinus = right[rightFrom] == '-' ? 1 : 0;
    int leftStart = leftFrom + leftMinus;
    int rightStart = rightFrom + rightMinus;
    if (leftMinus == rightMinus) {
      int sign = compareSizes(left, leftStart, leftTo, right, rightStart, rightTo);
      return leftMinus == 1 ? -sign : sign;
    }
    boolean zeros = isZero(left, leftStart, leftTo) && isZero(right, rightStart, rightTo);
    return zeros ? 0 : rightMinus - leftMinus;
  }

  private static boolean isZero(byte[] bytes, int from, int to) {
    return compareSizes(bytes, from, to, bytes, to, to) == 0;
  }

  private static int compareSizes(
      byte[] left, int leftFrom, int leftTo, byte[] right, int rightFrom, int rightTo) {
    int leftAt = afterZeros(left, leftFrom, leftTo);
    int rightAt = afterZeros(right, rightFrom, rightTo);
    int firstDifference = 0;
    while (isFigure(left, leftAt, leftTo) && isFigure(right, rightAt, rightTo)) {
      int difference = left[leftAt++] - right[rightAt++];
      firstDifference = firstDifference == 0 ? difference : firstDifference;
    }
    if (isFigure(left, leftAt, leftTo) || isFigure(right, rightAt, rightTo)) {
      return isFigure(left, leftAt, leftTo) ? 1 : -1;
    }
    return firstDifference != 0
        ? firstDifference
        : compareFractions(left, leftAt, leftTo, right, rightAt, rightTo);
  }

  /** From where each point would be. */
  private static int compareFractions(
      byte[] left, int leftFrom, int leftTo, byte[] right, int rightFrom, int rightTo) {
    int leftAt = leftFrom < leftTo && left[leftFrom] == '.' ? leftFrom + 1 : leftTo;
    int rightAt = rightFrom < rightTo && right[rightFrom] == '.' ? rightFrom + 1 : rightTo;
    while (isFigure(left, leftAt, leftTo) || isFigure(right, rightAt, rightTo)) {
      int leftFigure = isFigure(left, leftAt, leftTo) ? left[leftAt++] : '0';
      int rightFigure = isFigure(right, rightAt, rightTo) ? right[rightAt++] : '0';
      if (leftFigure != rightFigure) {
        return leftFigure - rightFigure;
      }
    }
    return 0;
  }

  private static int afterZeros(byte[] bytes, int from, int to) {
    int at = from;
    while (at < to && bytes[at] == '0') {
      at++;
    }
    return at;
  }

  private static boolean isFigure(byte[] bytes, int at, int to) {
    return at < to && bytes[at] >= '0' && bytes[at] <= '9';
  }
}
