package io.github.vmpowersort.internal.sorter;

import java.util.Arrays;

/**
 * Makes a run of a cache-sized stretch of entries: a stable distribution sort on their words. It
 * takes the place of a dozen levels of merging.
 */
final class StretchSort {
  /** Buckets up to this size are left to one last pass of insertion sort. */
  private static final int LARGEST_LEFT_BUCKET = 16;

  /** More buckets than this would push their own counts out of the cache. */
  private static final int MOST_BUCKET_BITS = 14;

  private final long orderMask;

  /** Each entry's word, then its starts. */
  private final long[] pairs;

  private final long[] distributed;
  private final int[] counts;

  /**
   * The bounds of the buckets that wait. They are disjoint and large, which limits their number.
   */
  private final int[] waiting;

  private int waitingSize;

  StretchSort(int capacity, long orderMask) {
    this.orderMask = orderMask;
    pairs = new long[2 * capacity];
    distributed = new long[2 * capacity];
    counts = new int[1 << bucketBits(capacity)];
    waiting = new int[2 * (capacity / LARGEST_LEFT_BUCKET)];
  }

  void sort(byte[] buffer, int from, int to) {
    int count = to - from;
    load(buffer, from, count);
    addIfLarge(0, count);
    while (waitingSize > 0) {
      waitingSize -= 2;
      distribute(waiting[waitingSize], waiting[waitingSize + 1]);
    }
    insertionSort(count);
    store(buffer, from, count);
  }

  private void load(byte[] buffer, int from, int count) {
    for (int i = 0; i < count; i++) {
      pairs[2 * i] = Entries.word(buffer, from + i);
      pairs[2 * i + 1] = Entries.starts(buffer, from + i);
    }
  }

  private void store(byte[] buffer, int from, int count) {
    for (int i = 0; i < count; i++) {
      Entries.put(buffer, from + i, pairs[2 * i + 1], pairs[2 * i]);
    }
  }

  private static int bucketBits(int count) {
    return Math.min(MOST_BUCKET_BITS, SortWord.bitsFor(count));
  }

  private void addIfLarge(int from, int to) {
    if (to - from > LARGEST_LEFT_BUCKET) {
      waiting[waitingSize++] = from;
      waiting[waitingSize++] = to;
    }
  }

  /** Splits a bucket by the leading bits in which its words differ. */
  private void distribute(int from, int to) {
    int differing = SortWord.bitsFor(differingBits(from, to));
    if (differing == 0) {
      return;
    }
    int bits = Math.min(differing, bucketBits(to - from));
    int shift = differing - bits;
    int buckets = 1 << bits;
    count(from, to, shift, buckets);
    countsToStarts(from, buckets);
    scatter(from, to, shift, buckets);
    System.arraycopy(distributed, 2 * from, pairs, 2 * from, 2 * (to - from));
  }

  private long differingBits(int from, int to) {
    long first = pairs[2 * from];
    long differing = 0;
    for (int i = from; i < to; i++) {
      differing |= pairs[2 * i] ^ first;
    }
    return differing & orderMask;
  }

  private int bucketOf(long word, int shift, int buckets) {
    return (int) (((word & orderMask) ^ Long.MIN_VALUE) >>> shift) & (buckets - 1);
  }

  private void count(int from, int to, int shift, int buckets) {
    Arrays.fill(counts, 0, buckets, 0);
    for (int i = from; i < to; i++) {
      counts[bucketOf(pairs[2 * i], shift, buckets)]++;
    }
  }

  private void countsToStarts(int from, int buckets) {
    int start = from;
    for (int bucket = 0; bucket < buckets; bucket++) {
      int end = start + counts[bucket];
      counts[bucket] = start;
      addIfLarge(start, end);
      start = end;
    }
  }

  private void scatter(int from, int to, int shift, int buckets) {
    for (int i = from; i < to; i++) {
      long word = pairs[2 * i];
      int place = counts[bucketOf(word, shift, buckets)]++;
      distributed[2 * place] = word;
      distributed[2 * place + 1] = pairs[2 * i + 1];
    }
  }

  private void insertionSort(int count) {
    for (int next = 2; next < 2 * count; next += 2) {
      long word = pairs[next];
      long starts = pairs[next + 1];
      int place = next;
      while (place > 0 && (word & orderMask) < (pairs[place - 2] & orderMask)) {
        pairs[place] = pairs[place - 2];
        pairs[place + 1] = pairs[place - 1];
        place -= 2;
      }
      pairs[place] = word;
      pairs[place + 1] = starts;
    }
  }
}
