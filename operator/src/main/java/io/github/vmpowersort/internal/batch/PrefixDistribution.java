package io.github.vmpowersort.internal.batch;

import io.github.vmpowersort.internal.core.NotInlined;

/** A stable radix sort of entries by their prefixes, highest varying bits first. */
public final class PrefixDistribution {
  /** Buckets up to this size are left to one insertion sort at the end. */
  private static final int SMALL_BUCKET = 24;

  /** More buckets than this fall out of the first-level cache. */
  private static final int MAX_DIGIT_BITS = 13;

  /** Copied to clear the counts, since a fill would be one more hot loop to compile. */
  private static final int[] NO_COUNTS = new int[256];

  private final long[] prefixes;
  private final long[] entries;
  private final long[] sparePrefixes;
  private final long[] spareEntries;
  private final int[] counts;
  private final Stride stride;

  /**
   * The bounds of the large buckets still to sort. They are disjoint, which bounds their number.
   */
  private final int[] pending;

  private int pendingSize;

  public PrefixDistribution(long[] prefixes, long[] entries, long[] spareEntries, Stride stride) {
    this.stride = stride;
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
    long varying = 0;
    for (int at = from; at < to; at += stride.length()) {
      varying |= bitsUnlike(prefixes[from], at, stride.end(at, to));
    }
    if (varying == 0) {
      return;
    }
    int top = Long.SIZE - Long.numberOfLeadingZeros(varying);
    int bits = Math.min(digitBits(to - from), top - Long.numberOfTrailingZeros(varying));
    int shift = top - bits;
    int mask = (1 << bits) - 1;
    for (int at = 0; at <= mask; at += NO_COUNTS.length) {
      System.arraycopy(NO_COUNTS, 0, counts, at, Math.min(mask + 1, NO_COUNTS.length));
    }
    for (int at = from; at < to; at += stride.length()) {
      count(at, stride.end(at, to), shift, mask);
    }
    boolean lowerBitsVary = varying << (Long.SIZE - 1 - shift) << 1 != 0;
    for (int bucket = 0, start = from; bucket <= mask; bucket += stride.length()) {
      start = placeBuckets(bucket, stride.end(bucket, mask + 1), start, lowerBitsVary);
    }
    for (int at = from; at < to; at += stride.length()) {
      scatter(at, stride.end(at, to), shift, mask);
    }
    System.arraycopy(sparePrefixes, from, prefixes, from, to - from);
    System.arraycopy(spareEntries, from, entries, from, to - from);
  }

  @NotInlined
  private long bitsUnlike(long first, int from, int to) {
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
  private int placeBuckets(int fromBucket, int toBucket, int from, boolean lowerBitsVary) {
    int largestSmall = lowerBitsVary ? SMALL_BUCKET : Integer.MAX_VALUE;
    int start = from;
    for (int bucket = fromBucket; bucket < toBucket; bucket++) {
      int size = counts[bucket];
      counts[bucket] = start;
      if (size > largestSmall) {
        pending[pendingSize++] = start;
        pending[pendingSize++] = start + size;
      }
      start += size;
    }
    return start;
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

  void insertionSort(int from, int to) {
    for (int at = from + 1; at < to; at += stride.length()) {
      insert(from, at, stride.end(at, to));
    }
  }

  @NotInlined
  private void insert(int from, int sortedTo, int to) {
    for (int i = sortedTo; i < to; i++) {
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
