package io.github.vmpowersort.integration.workload;

import java.util.Arrays;
import java.util.Random;

/** Random values that are often on an edge where a key prefix could go wrong. */
final class AwkwardValues {
  private static final byte[] EDGE_BYTES = {0, 0, 1, 'a', 0x7F, (byte) 0x80, (byte) 0xFF};

  /** Around the widths of a prefix, and around 127, where a Text's length takes a second byte. */
  private static final int[] SHARED_LENGTHS = {0, 0, 0, 3, 6, 7, 8, 14, 15, 16, 40, 125};

  private static final double[] EDGE_REALS = {
    Double.NaN,
    Double.longBitsToDouble(0xFFF8000000000001L),
    0.0,
    -0.0,
    Double.POSITIVE_INFINITY,
    Double.NEGATIVE_INFINITY,
    Double.MAX_VALUE,
    -Double.MAX_VALUE,
    Double.MIN_VALUE,
    -Double.MIN_VALUE,
    Float.MIN_VALUE,
    -Float.MAX_VALUE
  };

  private AwkwardValues() {}

  /** A shared stretch, then a few bytes that are often zero or over 0x7F. */
  static byte[] bytes(Random random) {
    int shared = SHARED_LENGTHS[random.nextInt(SHARED_LENGTHS.length)];
    byte[] bytes = new byte[shared + random.nextInt(6)];
    Arrays.fill(bytes, EDGE_BYTES[random.nextInt(EDGE_BYTES.length)]);
    for (int i = shared; i < bytes.length; i++) {
      bytes[i] =
          random.nextInt(4) == 0
              ? (byte) random.nextInt()
              : EDGE_BYTES[random.nextInt(EDGE_BYTES.length)];
    }
    return bytes;
  }

  /** Any width and either sign; half are next to a power of two, which covers the extremes. */
  static long integer(Random random) {
    if (random.nextBoolean()) {
      return random.nextLong() >> random.nextInt(Long.SIZE);
    }
    long nearPower = (1L << random.nextInt(Long.SIZE)) + random.nextInt(3) - 1;
    return random.nextBoolean() ? nearPower : -nearPower;
  }

  static double real(Random random) {
    return switch (random.nextInt(3)) {
      case 0 -> EDGE_REALS[random.nextInt(EDGE_REALS.length)];
      case 1 -> Double.longBitsToDouble(random.nextLong());
      default -> random.nextGaussian();
    };
  }
}
