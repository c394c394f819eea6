package io.github.vmpowersort.hadoop.internal.sorter;

import io.github.vmpowersort.internal.array.Algorithm;
import io.github.vmpowersort.internal.array.RunSorter;
import io.github.vmpowersort.internal.array.Settings;
import io.github.vmpowersort.internal.order.Comparisons;
import io.github.vmpowersort.key.KeyBytes;
import io.github.vmpowersort.key.KeyOrder;
import io.github.vmpowersort.key.KeyWord;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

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
  private final SortWord layout;
  private final @Nullable Digits digits;
  private final EntriesByWord words;
  private final RunSorter<byte[]> byWord;
  private final RunSorter<byte[]> byKey;

  private SpillSort(
      byte[] buffer, int count, KeyOrder order, SortWord layout, Heartbeat heartbeat) {
    this.buffer = buffer;
    this.layout = layout;
    digits = digitsOf(buffer, order, layout, heartbeat);
    // The longer the stretches, the fewer the merges; this many entries keep to the space bound.
    int stretch =
        2 + (int) Math.min(count, 4 * Math.sqrt((double) count * SortWord.bitsFor(count)));
    words = new EntriesByWord(layout, stretch, heartbeat);
    EntriesByKey keys = new EntriesByKey(buffer, Comparisons.of(order), layout, heartbeat);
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

  private static @Nullable Digits digitsOf(
      byte[] buffer, KeyOrder order, SortWord layout, Heartbeat heartbeat) {
    if (Comparisons.liesInKey(order) && layout.digitBits >= ByteDigits.LEAST_BITS) {
      return new ByteDigits(buffer, (KeyBytes) Objects.requireNonNull(order.normalizer()), layout);
    }
    return order.normalizer() instanceof KeyWord
        ? new PrefixDigits(
            buffer,
            (KeyWord) order.normalizer(),
            order.kind() == KeyOrder.Kind.EXACT,
            layout,
            heartbeat)
        : null;
  }

  /** Sorts entries with equal digits. After round 0 they also have one partition. */
  private void sortGroup(int from, int to, int depth, int round) {
    if (digits == null
        || depth == Digits.EXHAUSTED
        || to - from < LEAST_GROUP
        || round == MOST_ROUNDS) {
      byKey.sort(from, to);
      return;
    }
    int nextDepth = digits.assign(from, to, depth);
    byWord.sort(from, to);
    if (nextDepth == Digits.SETTLED) {
      return;
    }
    for (int start = nextTie(from, to); start < to; ) {
      int end = tieEnd(start, to);
      if (!digits.settles(layout.digitOf(Entries.word(buffer, start)))) {
        sortGroup(start, end, nextDepth, round + 1);
      }
      start = nextTie(end, to);
    }
  }

  /** The first entry that ties with the one after it, or else {@code to}. */
  private int nextTie(int from, int to) {
    for (int i = from + 1; i < to; i++) {
      if (words.orderOf(buffer, i - 1) == words.orderOf(buffer, i)) {
        return i - 1;
      }
    }
    return to;
  }

  private int tieEnd(int start, int to) {
    long word = words.orderOf(buffer, start);
    int end = start + 2;
    while (end < to && words.orderOf(buffer, end) == word) {
      end++;
    }
    return end;
  }
}
