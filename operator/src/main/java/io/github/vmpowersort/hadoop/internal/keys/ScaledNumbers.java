package io.github.vmpowersort.hadoop.internal.keys;

import io.github.vmpowersort.internal.core.NotInlined;
import io.github.vmpowersort.key.NormalizedKey;
import java.math.BigDecimal;
import java.math.BigInteger;

/**
 * The form of a decimal that is an integer and a scale. It has two numbers, each with the decimal's
 * sign: the whole part, and twice the first 18 figures of the fraction. If the decimal has more
 * figures than that on either side of its point, the second number is odd, and the form stops.
 */
final class ScaledNumbers {
  private static final int FIGURES = 18;
  private static final long[] POWERS = new long[FIGURES + 1];

  static {
    POWERS[0] = 1;
    for (int i = 1; i <= FIGURES; i++) {
      POWERS[i] = 10 * POWERS[i - 1];
    }
  }

  private ScaledNumbers() {}

  /** The integer is the {@code length} bytes at {@code from}, as {@link BigInteger} has them. */
  static void put(byte[] bytes, int from, int length, int scale, NormalizedKey form) {
    if (length >= Long.BYTES || scale < 0 || scale > FIGURES) {
      putLarge(new BigDecimal(new BigInteger(bytes, from, length), scale), form);
      return;
    }
    long unscaled = bytes[from];
    for (int i = 1; i < length; i++) {
      unscaled = unscaled << 8 | (bytes[from + i] & 0xFF);
    }
    form.putCompactLong(unscaled / POWERS[scale]);
    form.putCompactLong(2 * (unscaled % POWERS[scale]) * POWERS[FIGURES - scale]);
  }

  @NotInlined
  private static void putLarge(BigDecimal number, NormalizedKey form) {
    int sign = number.signum();
    long whole = sign * POWERS[FIGURES];
    long fraction = sign;
    if (number.abs().compareTo(BigDecimal.valueOf(POWERS[FIGURES])) < 0) {
      whole = number.longValue();
      BigDecimal rest = number.subtract(BigDecimal.valueOf(whole)).movePointRight(FIGURES);
      long figures = rest.longValue();
      fraction = 2 * figures + rest.subtract(BigDecimal.valueOf(figures)).signum();
    }
    form.putCompactLong(whole);
    form.putCompactLong(fraction);
    if (fraction % 2 != 0) {
      form.stop();
    }
  }
}
