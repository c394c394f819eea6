package io.github.vmpowersort.internal.memory;

/** What an array really takes of the heap. */
public final class Heap {
  private static final int ARRAY_HEADER_BYTES = 16;

  /** G1 aims at 2,048 regions, each a power of two from 1 to 32 MB. */
  private static final long REGION_BYTES =
      Math.min(
          32 << 20,
          Long.highestOneBit(Math.max(1 << 20, Runtime.getRuntime().maxMemory() / 1024 - 1)));

  private Heap() {}

  /** G1 gives whole regions to an array of half a region or more. No other collector takes more. */
  public static long costOf(long arrayBytes) {
    long bytes = arrayBytes + ARRAY_HEADER_BYTES;
    return bytes < REGION_BYTES / 2 ? bytes : (bytes + REGION_BYTES - 1) & -REGION_BYTES;
  }

  /** The longest array, or nearly, that {@link #costOf costs} no more than this. */
  static long longestWithin(long cost) {
    long usable = cost < REGION_BYTES ? Math.min(cost, REGION_BYTES / 2 - 1) : cost & -REGION_BYTES;
    return usable - ARRAY_HEADER_BYTES;
  }
}
