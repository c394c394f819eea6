package io.github.vmpowersort.internal.batch;

import io.github.vmpowersort.internal.record.Bytes;
import io.github.vmpowersort.internal.record.BytewiseOrder;
import io.github.vmpowersort.internal.record.KeyOrder;
import java.io.IOException;

/**
 * A stable sort of entries whose keys have prefixes. Where prefixes tie, bytewise keys are sorted
 * again by the first bytes in which they differ, and other keys by their comparator.
 */
final class PrefixSort {
  /** Keys that part company one by one would recurse once each; past this they are compared. */
  private static final int MAX_ROUNDS = 24;

  private final KeyOrder order;
  private final byte[] bytes;
  private final long[] entries;
  private final long[] prefixes;
  private final PrefixDistribution distribution;
  private final EntryMergesort mergesort;

  PrefixSort(KeyOrder order, byte[] bytes, long[] entries, long[] spare, EntryMergesort mergesort) {
    this.order = order;
    this.bytes = bytes;
    this.entries = entries;
    this.mergesort = mergesort;
    prefixes = new long[entries.length];
    distribution = new PrefixDistribution(prefixes, entries, spare);
  }

  void sort(int from, int to) throws IOException {
    sort(from, to, 0, 0);
  }

  /** Sorts keys that are known to agree in their first {@code known} content bytes. */
  private void sort(int from, int to, int known, int round) throws IOException {
    int depth = 0;
    if (order instanceof BytewiseOrder) {
      depth = commonLength((BytewiseOrder) order, from, to, known);
      loadPrefixes((BytewiseOrder) order, from, to, depth);
    } else {
      loadPrefixes(from, to);
    }
    distribution.sort(from, to);
    for (int start = nextTie(from, to); start < to; ) {
      int end = endOfTie(start, to);
      if (order instanceof BytewiseOrder && round < MAX_ROUNDS) {
        sort(start, end, depth + BytewiseOrder.PREFIX_BYTES, round + 1);
      } else {
        mergesort.sort(start, end);
      }
      start = nextTie(end, to);
    }
  }

  /** The first of some equal prefixes that leave their keys' order open, or else {@code to}. */
  private int nextTie(int from, int to) {
    for (int i = from + 1; i < to; i++) {
      if (!order.decides(prefixes[i]) && prefixes[i] == prefixes[i - 1]) {
        return i - 1;
      }
    }
    return to;
  }

  private int endOfTie(int start, int to) {
    int end = start + 2;
    while (end < to && prefixes[end] == prefixes[start]) {
      end++;
    }
    return end;
  }

  private int commonLength(BytewiseOrder bytewise, int from, int to, int known) {
    int first = bytewise.contentFrom(bytes, Entry.keyFrom(entries[from])) + known;
    int common = Entry.keyTo(entries[from]) - first;
    for (int i = from + 1; i < to && common > 0; i++) {
      int other = bytewise.contentFrom(bytes, Entry.keyFrom(entries[i])) + known;
      int limit = Math.min(common, Entry.keyTo(entries[i]) - other);
      common = Bytes.commonLength(bytes, first, bytes, other, limit);
    }
    return known + common;
  }

  private void loadPrefixes(BytewiseOrder bytewise, int from, int to, int depth) {
    for (int i = from; i < to; i++) {
      long entry = entries[i];
      int at = bytewise.contentFrom(bytes, Entry.keyFrom(entry)) + depth;
      prefixes[i] = BytewiseOrder.prefixAt(bytes, at, Entry.keyTo(entry));
    }
  }

  private void loadPrefixes(int from, int to) {
    for (int i = from; i < to; i++) {
      prefixes[i] = order.prefix(bytes, Entry.keyFrom(entries[i]), Entry.keyLength(entries[i]));
    }
  }
}
