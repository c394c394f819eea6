package io.github.vmpowersort.internal.batch;

import io.github.vmpowersort.internal.core.NotInlined;
import java.util.Arrays;

/** A stable radix sort of entries by their prefixes, highest varying bits first. */
public final class PrefixDistribution {
  /** Buckets up to this size are left to one insertion sort at the end. */
  private static final int SMALL_BUCKET = 24;

  /** More buckets than this fall out of the first-level cache. */
  private static final int MAX_DIGIT_BITS = 13;

  private final long[] prefixes;
  private final long[] entries;
  private final long[] sparePrefixes;
  private final long[] spareEntries;
  private final int[] counts;

  /**
   * The bounds of the large buckets still to sort. They are disjoint, which bounds their number.
   */
  private final int[] pending;

  private int pendingSize;

  public PrefixDistribution(long[] prefixes, long[] entries, long[] spareEntries) {
    this.prefixes = prefixes;
    this.entries = entries;
    this.spareEntries = spareEntries;
    sparePrefixes = new long[entries.length];
    counts = new int[1 << digitBits(entries.length)];
    pending = new int[2 * (entries.length / SMALL_BUCKET + 1)];
  }

  /** About one bucket an entry. */
  private static int digitBits(int count) {
    return Math.min(MAX_DIGIT_BITS, Integer.SIZE - Integer.numberOfLeadingZeros(count));
  }

  public void sort(int from, int to) {
    add(from, to);
    distributeAll();
    insertionSort(from, to);
  }

  /** Has the next {@link #distributeAll} take this range, which overlaps no other. */
  void add(int from, int to) {
    if (to - from > SMALL_BUCKET) {
      pending[pendingSize++] = from;
      pending[pendingSize++] = to;
    }
  }

  /** Leaves the added ranges so nearly sorted that an {@link #insertionSort} is quick. */
  void distributeAll() {
    while (pendingSize > 0) {
      pendingSize -= 2;
      distribute(pending[pendingSize], pending[pendingSize + 1]);
    }
  }

  @NotInlined
  private void distribute(int from, int to) {
    long varying = varyingBits(from, to);
    if (varying == 0) {
      return;
    }
    int top = Long.SIZE - Long.numberOfLeadingZeros(varying);
    int bits = Math.min(digitBits(to - from), top - Long.numberOfTrailingZeros(varying));
    int shift = top - bits;
    int mask = (1 << bits) - 1;
    Arrays.fill(counts, 0, mask + 1, 0);
    count(from, to, shift, mask);
    placeBuckets(from, mask, varying << (Long.SIZE - 1 - shift) << 1 != 0);
    scatter(from, to, shift, mask);
    System.arraycopy(sparePrefixes, from, prefixes, from, to - from);
    System.arraycopy(spareEntries, from, entries, from, to - from);
  }

  @NotInlined
  private long varyingBits(int from, int to) {
    long first = prefixes[from];
    long varying = 0;
    for (int i = from; i < to; i++) {
      varying |= prefixes[i] ^ first;
    }
    return varying;
  }

  private static int digit(long prefix, int shift, int mask) {
    return (int) ((prefix ^ Long.MIN_VALUE) >>> shift) & mask;
  }

  @NotInlined
  private void count(int from, int to, int shift, int mask) {
    for (int i = from; i < to; i++) {
      counts[digit(prefixes[i], shift, mask)]++;
    }
  }

  /** Turns counts into start positions, and notes the buckets that need another pass. */
  @NotInlined
  private void placeBuckets(int from, int lastBucket, boolean lowerBitsVary) {
    int largestSmall = lowerBitsVary ? SMALL_BUCKET : Integer.MAX_VALUE;
    int start = from;
    for (int bucket = 0; bucket <= lastBucket; bucket++) {
      int size = counts[bucket];
      counts[bucket] = start;
      if (size > largestSmall) {
        pending[pendingSize++] = start;
        pending[pendingSize++] = start + size;
      }
      start += size;
    }
  }

  @NotInlined
  private void scatter(int from, int to, int shift, int mask) {
    for (int i = from; i < to; i++) {
      long prefix = prefixes[i];
      int place = counts[digit(prefix, shift, mask)]++;
      sparePrefixes[place] = prefix;
      spareEntries[place] = entries[i];
    }
  }

  @NotInlined
  void insertionSort(int from, int to) {
    for (int i = from + 1; i < to; i++) {
      long prefix = prefixes[i];
      if (prefixes[i - 1] > prefix) {
        long entry = entries[i];
        int place = i;
        do {
          prefixes[place] = prefixes[place - 1];
          entries[place] = entries[place - 1];
          place--;
        } while (place > from && prefixes[place - 1] > prefix);
        prefixes[place] = prefix;
        entries[place] = entry;
      }
    }
  }
}
