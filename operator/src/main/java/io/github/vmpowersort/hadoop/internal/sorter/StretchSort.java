package io.github.vmpowersort.hadoop.internal.sorter;

import io.github.vmpowersort.internal.batch.PrefixDistribution;
import io.github.vmpowersort.internal.batch.Stride;

/**
 * Makes a run of a cache-sized stretch of entries, by a stable distribution sort on their words. It
 * takes the place of a dozen levels of merging.
 */
final class StretchSort {
  private final long orderMask;
  private final byte[] unsorted;
  private final long[] words;

  /** Each word's index in {@link #unsorted}. */
  private final long[] indexes;

  private final Stride stride = new Stride();
  private final PrefixDistribution distribution;

  StretchSort(int capacity, long orderMask) {
    this.orderMask = orderMask;
    unsorted = new byte[capacity * Entries.BYTES];
    words = new long[capacity];
    indexes = new long[capacity];
    distribution = new PrefixDistribution(words, indexes, new long[capacity], stride);
  }

  void sort(byte[] buffer, int from, int to) {
    int count = to - from;
    Entries.copy(buffer, from, unsorted, 0, count);
    loadWords(count);
    distribution.sort(0, count);
    gather(buffer, from, count);
    stride.advance(count);
  }

  private void loadWords(int count) {
    for (int i = 0; i < count; i++) {
      words[i] = Entries.word(unsorted, i) & orderMask;
      indexes[i] = i;
    }
  }

  private void gather(byte[] buffer, int from, int count) {
    for (int i = 0; i < count; i++) {
      Entries.move(unsorted, (int) indexes[i], buffer, from + i);
    }
  }
}
