package io.github.vmpowersort.internal.sorter;

import io.github.vmpowersort.internal.array.Algorithm;
import io.github.vmpowersort.internal.array.RunSorter;
import io.github.vmpowersort.internal.array.Settings;
import io.github.vmpowersort.internal.record.Bytes;
import io.github.vmpowersort.internal.record.BytewiseOrder;
import io.github.vmpowersort.internal.record.KeyOrder;

/**
 * Sorts one spill's entries where they lie in Hadoop's buffer: stably, by partition and key, in
 * O(sqrt(n log n)) extra space. It writes to no byte outside them, since the mapper owns the rest.
 *
 * <p>A comparison of two keys misses the cache, so entries carry a digit of their key and are
 * sorted by that. Each group with equal digits is then sorted in the same way, by a digit taken
 * from where its keys begin to differ. A key is thus read a few times, not log n times.
 */
final class SpillSort {
  /** For fewer entries than this, reading digits costs more than comparing the keys. */
  private static final int LEAST_GROUP = 5;

  /** Bounds the recursion and the wasted passes, for keys that part from the others one by one. */
  private static final int MOST_ROUNDS = 12;

  private final byte[] buffer;
  private final KeyOrder order;
  private final SortWord layout;
  private final Heartbeat heartbeat;
  private final EntriesByWord words;
  private final RunSorter<byte[]> byWord;
  private final RunSorter<byte[]> byKey;

  private SpillSort(
      byte[] buffer, int count, KeyOrder order, SortWord layout, Heartbeat heartbeat) {
    this.buffer = buffer;
    this.order = order;
    this.layout = layout;
    this.heartbeat = heartbeat;
    // The longer the stretches, the fewer the merges; this many entries keep to the space bound.
    int stretch =
        2 + (int) Math.min(count, 6 * Math.sqrt((double) count * SortWord.bitsFor(count)));
    words = new EntriesByWord(layout, stretch, heartbeat);
    EntriesByKey keys = new EntriesByKey(buffer, order, layout, heartbeat);
    byWord =
        new RunSorter<>(
            Algorithm.VIRTUAL_MEMORY,
            words,
            buffer,
            count,
            Settings.ADAPTIVE.withRunLimit(stretch));
    byKey = new RunSorter<>(Algorithm.VIRTUAL_MEMORY, keys, buffer, count, Settings.ADAPTIVE);
  }

  /** Sorts the entries {@code [from, to)}, which come newest first. */
  static void sort(byte[] buffer, int from, int to, KeyOrder order, Heartbeat heartbeat) {
    SortWord layout = new SortWord(buffer, from, to);
    SpillSort sort = new SpillSort(buffer, to - from, order, layout, heartbeat);
    sort.words.reverse(buffer, from, to);
    layout.pack(buffer, from, to);
    try {
      sort.sortGroup(from, to, 0, 0);
    } finally {
      // Hadoop flushes again when it cleans up after a failure, and must find valid entries.
      layout.unpack(buffer, from, to);
    }
  }

  /**
   * Sorts entries with equal digits. After round 0 they also have one partition.
   *
   * @param depth how many bytes of content the keys are known to share, if the order is bytewise
   */
  private void sortGroup(int from, int to, int depth, int round) {
    if (to - from < LEAST_GROUP || round == MOST_ROUNDS || !order.hasPrefix()) {
      byKey.sort(from, to);
      return;
    }
    if (order instanceof BytewiseOrder) {
      depth += sharedBytes(from, to, depth);
    }
    long least = Long.MAX_VALUE;
    long greatest = Long.MIN_VALUE;
    for (int i = from; i < to; i++) {
      long prefix = prefixOf(i, depth);
      least = Math.min(least, prefix);
      greatest = Math.max(greatest, prefix);
    }
    if (least == greatest && round > 0) {
      sortEqualPrefixes(from, to, least);
      return;
    }
    // A digit is the top of the distance from the least prefix, so the extremes always differ.
    int dropped = Math.max(0, SortWord.bitsFor(greatest - least) - layout.digitBits);
    putDigits(from, to, depth, least, dropped);
    byWord.sort(from, to);
    for (int start = from; start < to; ) {
      int end = groupEnd(start, to);
      if (end - start > 1) {
        long prefix = least + layout.digitOf(Entries.word(buffer, start));
        if (dropped > 0 || !order.decides(prefix)) {
          sortGroup(start, end, depth, round + 1);
        }
      }
      start = end;
    }
  }

  private void sortEqualPrefixes(int from, int to, long prefix) {
    if (!order.decides(prefix)) {
      byKey.sort(from, to);
    }
  }

  private void putDigits(int from, int to, int depth, long least, int dropped) {
    for (int i = from; i < to; i++) {
      long digit = (prefixOf(i, depth) - least) >>> dropped;
      Entries.putWord(buffer, i, layout.withDigit(Entries.word(buffer, i), digit));
    }
  }

  private int groupEnd(int start, int to) {
    long word = words.orderOf(buffer, start);
    int end = start + 1;
    while (end < to && words.orderOf(buffer, end) == word) {
      end++;
    }
    return end;
  }

  /** How many more bytes of content, past {@code depth}, all the keys share. */
  private int sharedBytes(int from, int to, int depth) {
    int first = contentFrom(from) + depth;
    int shared = keyEnd(from) - first;
    for (int i = from + 1; i < to && shared > 0; i++) {
      int at = contentFrom(i) + depth;
      shared = Bytes.commonLength(buffer, first, buffer, at, Math.min(shared, keyEnd(i) - at));
    }
    return shared;
  }

  private long prefixOf(int index, int depth) {
    heartbeat.steps(1);
    if (order instanceof BytewiseOrder) {
      return BytewiseOrder.prefixAt(buffer, contentFrom(index) + depth, keyEnd(index));
    }
    int start = Entries.getInt(buffer, index, Entries.KEY_START);
    return order.prefix(buffer, start, keyEnd(index) - start);
  }

  private int contentFrom(int index) {
    return ((BytewiseOrder) order)
        .contentFrom(buffer, Entries.getInt(buffer, index, Entries.KEY_START));
  }

  private int keyEnd(int index) {
    return Entries.getInt(buffer, index, Entries.VALUE_START);
  }
}
