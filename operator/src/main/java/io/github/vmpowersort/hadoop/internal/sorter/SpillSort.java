package io.github.vmpowersort.hadoop.internal.sorter;

import io.github.vmpowersort.internal.array.Algorithm;
import io.github.vmpowersort.internal.array.RunSorter;
import io.github.vmpowersort.internal.array.Settings;
import io.github.vmpowersort.internal.order.Comparisons;
import io.github.vmpowersort.internal.order.LiveOrder;
import io.github.vmpowersort.key.KeyBytes;
import io.github.vmpowersort.key.KeyComparator;
import io.github.vmpowersort.key.KeyNormalizer;
import io.github.vmpowersort.key.KeyOrder;
import io.github.vmpowersort.key.KeyWord;
import org.jspecify.annotations.Nullable;

/**
 * Sorts one spill's entries where they lie in Hadoop's buffer: stably, by partition and key, in
 * O(sqrt(n log n)) extra space. It writes to no byte outside them, since the mapper owns the rest.
 *
 * <p>A comparison of two keys misses the cache, so entries carry a digit of their key and are
 * sorted by that. Each group with equal digits is then sorted in the same way, by a digit taken
 * from where its keys begin to differ. A key is thus read a few times, not log n times.
 *
 * <p>Digits come from the keys' normalized form. If that has a comparator beside it, the result is
 * audited, and a form that fails costs only a second sort by the comparator.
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
  private final EntriesByKey keys;
  private final KeyComparator wholeOrder;
  private final KeyComparator amongEqualForms;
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
    wholeOrder = Comparisons.of(order);
    amongEqualForms = Comparisons.forTies(order);
    keys = new EntriesByKey(buffer, wholeOrder, layout, heartbeat);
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
  static void sort(byte[] buffer, int from, int to, LiveOrder order, Heartbeat heartbeat) {
    SortWord layout = new SortWord(buffer, from, to);
    SpillSort sort = new SpillSort(buffer, to - from, order.toAudit(), layout, heartbeat);
    sort.words.reverse(buffer, from, to);
    layout.pack(buffer, from, to);
    try {
      if (order.isOnProbation()) {
        sort.sortAndAudit(from, to, order, new SpillAudit(buffer, order, layout, heartbeat));
      } else {
        sort.sortGroup(from, to, 0, 0);
      }
    } finally {
      // Hadoop flushes again when it cleans up after a failure, and must find valid entries.
      layout.unpack(buffer, from, to);
    }
  }

  private void sortAndAudit(int from, int to, LiveOrder order, SpillAudit audit) {
    int oldestKey = Entries.keyStart(buffer, from);
    try {
      // A stable sort of the first records leaves equal keys in emit order for the sort of all.
      int firstTo = Math.min(to, from + SpillAudit.FIRST_RECORDS);
      sortGroup(from, firstTo, 0, 0);
      audit.checkAll(from, firstTo);
      if (firstTo < to) {
        sortGroup(from, to, 0, 0);
        audit.checkSamples(from, to);
      }
    } catch (RuntimeException e) {
      order.fallBack(e);
      sortAgain(from, to, Comparisons.of(order.trusted()), oldestKey);
    }
  }

  /**
   * Sorts entries that a wrong form has moved. Their emit order still shows in where their keys lie
   * in the ring, counted from the oldest. Only an empty record starts where the next one does.
   */
  private void sortAgain(int from, int to, KeyComparator comparator, int oldestKey) {
    for (int i = from; i < to; i++) {
      layout.putDigit(buffer, i, 0);
    }
    keys.compareBy(
        (left, leftFrom, leftLength, right, rightFrom, rightLength) -> {
          int sign = comparator.compare(left, leftFrom, leftLength, right, rightFrom, rightLength);
          if (sign != 0) {
            return sign;
          }
          int leftPlace = Math.floorMod(leftFrom - oldestKey, buffer.length);
          int rightPlace = Math.floorMod(rightFrom - oldestKey, buffer.length);
          return leftPlace != rightPlace ? leftPlace - rightPlace : leftLength - rightLength;
        });
    byKey.sort(from, to);
  }

  private static @Nullable Digits digitsOf(
      byte[] buffer, KeyOrder order, SortWord layout, Heartbeat heartbeat) {
    KeyNormalizer form = order.normalizer();
    boolean exact = order.kind() == KeyOrder.Kind.EXACT;
    if (form instanceof KeyWord) {
      return new PrefixDigits(buffer, (KeyWord) form, exact, layout, heartbeat);
    }
    if (form == null || layout.digitBits < ByteDigits.LEAST_BITS) {
      return null;
    }
    return Comparisons.liesInKey(order)
        ? new KeyByteDigits(buffer, (KeyBytes) form, layout)
        : WrittenDigits.of(buffer, form, exact, layout, heartbeat);
  }

  /** Sorts entries with equal digits. After round 0 they also have one partition. */
  private void sortGroup(int from, int to, int depth, int round) {
    assert depth != Digits.SETTLED;
    if (digits == null
        || depth == Digits.EXHAUSTED
        || to - from < LEAST_GROUP
        || round == MOST_ROUNDS) {
      keys.compareBy(depth == Digits.EXHAUSTED ? amongEqualForms : wholeOrder);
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
      int tiedDepth = digits.depthOfTies(start, nextDepth);
      if (tiedDepth != Digits.SETTLED) {
        sortGroup(start, end, tiedDepth, round + 1);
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
