package io.github.vmpowersort.internal.record;

/**
 * The few lengths that the arrays of spans have, so that one record's array can serve the next.
 * With its overhead, each is a whole number of sixteenths of a power of two, so that rounding up
 * never takes another region of a G1 heap.
 */
public final class SpanSizes {
  private static final int STEPS_PER_DOUBLING = 16;

  private SpanSizes() {}

  /** The most that spans take once rounded up, if they need this much with their overhead. */
  public static long roomFor(long spanBytes) {
    return spanBytes + spanBytes / STEPS_PER_DOUBLING;
  }

  /** The least usual length that holds this many bytes. It may be too long for an array. */
  static long roundUp(int bytes) {
    long whole = (long) bytes + PageStore.OVERHEAD_BYTES;
    long step = Long.highestOneBit(whole) / STEPS_PER_DOUBLING;
    return ((whole + step - 1) & -step) - PageStore.OVERHEAD_BYTES;
  }
}
