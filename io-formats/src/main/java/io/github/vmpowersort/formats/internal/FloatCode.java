package io.github.vmpowersort.formats.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.math.BigInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Normalizes numbers for {@code sort -g}, which reads them with C's {@code strtold}. Numbers tie
 * there if they round to the same long double, so this rounds them as x86 does, to 64 bits.
 */
final class FloatCode {
  private static final Pattern NUMBER =
      Pattern.compile(
          "\\s*+(?<sign>[-+]?)(?:(?<nan>nan)|(?<infinity>inf)"
              + "|0x(?=\\.?\\p{XDigit})(?<hex>\\p{XDigit}*+\\.?\\p{XDigit}*+)(?:p(?<twos>[-+]?\\d++))?"
              + "|(?=\\.?\\d)(?<decimal>\\d*+\\.?\\d*+)(?:e(?<tens>[-+]?\\d++))?)",
          Pattern.CASE_INSENSITIVE);

  // A code's first byte. A negative number's code is the complement of its magnitude's.
  private static final int NO_NUMBER = 0;
  private static final int NAN = 1;
  private static final int ZERO = 0x80;
  private static final int FINITE = 0x81;
  private static final int INFINITE = 0x82;

  private static final int PRECISION = 64;

  /** A long double is an integer of 64 bits, times two to a power from this range. */
  private static final int MIN_POWER = -16_445;

  private static final int MAX_POWER = 16_320;

  private static final BigInteger FAR = BigInteger.valueOf(Integer.MAX_VALUE);

  private FloatCode() {}

  static void append(byte[] text, int from, int to, KeyBytes key) {
    Matcher number = NUMBER.matcher(new String(text, from, to - from, ISO_8859_1));
    if (!number.lookingAt()) {
      key.put(NO_NUMBER);
      return;
    }
    if (number.group("nan") != null) {
      key.put(NAN);
      return;
    }
    int start = key.length;
    String hex = number.group("hex");
    String decimal = number.group("decimal");
    if (hex != null) {
      long twos = exponent(number.group("twos")) - 4L * fractionDigits(hex);
      appendScaled(new BigInteger(hex.replace(".", ""), 16), 2, twos, key);
    } else if (decimal != null) {
      long tens = exponent(number.group("tens")) - fractionDigits(decimal);
      appendScaled(new BigInteger(decimal.replace(".", "")), 10, tens, key);
    } else {
      key.put(INFINITE);
    }
    if (number.group("sign").equals("-") && key.bytes[start] != (byte) ZERO) {
      key.complementFrom(start);
    }
  }

  private static long exponent(@Nullable String digits) {
    return digits == null ? 0 : new BigInteger(digits).min(FAR).max(FAR.negate()).longValue();
  }

  private static int fractionDigits(String digits) {
    int point = digits.indexOf('.');
    return point < 0 ? 0 : digits.length() - point - 1;
  }

  /** Appends {@code digits * base ^ exponent}, and computes no power that is far out of range. */
  private static void appendScaled(BigInteger digits, int base, long exponent, KeyBytes key) {
    if (digits.signum() == 0 || digits.bitLength() + exponent < MIN_POWER) {
      key.put(ZERO);
    } else if (exponent >= MAX_POWER + PRECISION) {
      key.put(INFINITE);
    } else {
      BigInteger scale = BigInteger.valueOf(base).pow((int) Math.abs(exponent));
      if (exponent < 0) {
        appendQuotient(digits, scale, key);
      } else {
        appendQuotient(digits.multiply(scale), BigInteger.ONE, key);
      }
    }
  }

  private static void appendQuotient(BigInteger dividend, BigInteger divisor, KeyBytes key) {
    int power = Math.max(MIN_POWER, dividend.bitLength() - divisor.bitLength() - PRECISION);
    BigInteger significand = round(dividend, divisor, power);
    while (significand.bitLength() > PRECISION) {
      significand = round(dividend, divisor, ++power);
    }
    if (significand.signum() == 0) {
      key.put(ZERO);
    } else if (power > MAX_POWER) {
      key.put(INFINITE);
    } else {
      key.put(FINITE);
      key.putBigEndian(power - MIN_POWER, Short.BYTES);
      key.putBigEndian(significand.longValue(), Long.BYTES);
    }
  }

  /** Returns the quotient in units of two to the power, rounded half to even. */
  private static BigInteger round(BigInteger dividend, BigInteger divisor, int power) {
    BigInteger unit = divisor.shiftLeft(Math.max(0, power));
    BigInteger[] parts = dividend.shiftLeft(Math.max(0, -power)).divideAndRemainder(unit);
    int half = parts[1].shiftLeft(1).compareTo(unit);
    return half > 0 || (half == 0 && parts[0].testBit(0)) ? parts[0].add(BigInteger.ONE) : parts[0];
  }
}
