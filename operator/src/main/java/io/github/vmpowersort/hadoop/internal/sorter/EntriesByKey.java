package io.github.vmpowersort.hadoop.internal.sorter;

import io.github.vmpowersort.internal.array.ElementLoops;
import io.github.vmpowersort.key.KeyComparator;

/** Entries in the order of their words, and then of their keys. */
final class EntriesByKey extends ElementLoops<byte[]> {
  /** The keys of a shorter merge, at a cache line each, are still in the second-level cache. */
  private static final int LEAST_COLD_MERGE = 4096;

  private final byte[] buffer;
  private final long orderMask;
  private final Heartbeat heartbeat;
  private KeyComparator order;
  private boolean keysAreCold;

  @SuppressWarnings("UnusedVariable") // Written only so that the JIT must keep the loads.
  private int touched;

  EntriesByKey(byte[] buffer, KeyComparator order, SortWord layout, Heartbeat heartbeat) {
    this.buffer = buffer;
    this.order = order;
    orderMask = layout.orderMask;
    this.heartbeat = heartbeat;
  }

  /** Sets how the keys of the next sort are compared. */
  void compareBy(KeyComparator newOrder) {
    order = newOrder;
  }

  @Override
  public boolean less(byte[] first, int firstAt, byte[] second, int secondAt) {
    heartbeat.steps(1);
    long firstWord = Entries.word(first, firstAt) & orderMask;
    long secondWord = Entries.word(second, secondAt) & orderMask;
    if (firstWord != secondWord) {
      return firstWord < secondWord;
    }
    int firstKey = Entries.keyStart(first, firstAt);
    int firstLength = Entries.keyEnd(first, firstAt) - firstKey;
    int secondKey = Entries.keyStart(second, secondAt);
    int secondLength = Entries.keyEnd(second, secondAt) - secondKey;
    return order.compare(buffer, firstKey, firstLength, buffer, secondKey, secondLength) < 0;
  }

  @Override
  public void onMerge(int length) {
    keysAreCold = length >= LEAST_COLD_MERGE;
  }

  /**
   * Fetches a page's keys into the cache. These loads do not depend on one another, so their misses
   * overlap; a merge would wait for each in turn.
   */
  @Override
  public void onPage(byte[] array, int from, int to) {
    if (keysAreCold) {
      // An empty key may start at the very end of the buffer.
      int last = buffer.length - 1;
      int sum = 0;
      for (int i = from; i < to; i++) {
        sum += buffer[Math.min(Entries.keyStart(array, i), last)];
      }
      touched = sum;
    }
  }

  @Override
  public byte[] allocate(int length) {
    return new byte[length * Entries.BYTES];
  }

  @Override
  public long bytesEach() {
    return Entries.BYTES;
  }

  @Override
  public void move(byte[] source, int sourceAt, byte[] target, int targetAt) {
    Entries.move(source, sourceAt, target, targetAt);
  }

  @Override
  public void copy(byte[] source, int sourceAt, byte[] target, int targetAt, int length) {
    Entries.copy(source, sourceAt, target, targetAt, length);
  }

  @Override
  public void swap(byte[] array, int first, int second) {
    Entries.swap(array, first, second);
  }

  @Override
  public void insert(byte[] array, int source, int target) {
    Entries.insert(array, source, target);
  }
}
