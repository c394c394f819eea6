package io.github.vmpowersort.internal.record;

/**
 * The few lengths that the arrays of spans have, so that one record's array can serve the next.
 * With its overhead, each is a whole number of sixteenths of a power of two.
 */
public final class SpanSizes {
  private static final int STEPS_PER_DOUBLING = 16;

  /** A span of more than this part of its store has no room to waste, and keeps its own length. */
  private static final int LARGEST_SHARE = 16;

  private static final int LARGEST_BYTES = 1 << 30;

  private SpanSizes() {}

  /** The most that spans take once rounded up, if they need this much with their overhead. */
  public static long roomFor(long spanBytes) {
    return spanBytes + spanBytes / STEPS_PER_DOUBLING;
  }

  static int roundUp(int bytes, long storeCapacity) {
    return isTooLarge(bytes, storeCapacity) ? bytes : nextStep(bytes);
  }

  static boolean isUsual(int length, long storeCapacity) {
    return !isTooLarge(length, storeCapacity) && nextStep(length) == length;
  }

  private static boolean isTooLarge(int bytes, long storeCapacity) {
    return bytes > Math.min(storeCapacity / LARGEST_SHARE, LARGEST_BYTES);
  }

  private static int nextStep(int bytes) {
    int whole = bytes + PageStore.OVERHEAD_BYTES;
    int step = Integer.highestOneBit(whole) / STEPS_PER_DOUBLING;
    return ((whole + step - 1) & -step) - PageStore.OVERHEAD_BYTES;
  }
}
