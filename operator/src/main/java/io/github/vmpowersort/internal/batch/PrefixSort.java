package io.github.vmpowersort.internal.batch;

import io.github.vmpowersort.internal.core.NotInlined;
import io.github.vmpowersort.internal.record.Bytes;
import io.github.vmpowersort.internal.record.BytewiseOrder;
import io.github.vmpowersort.internal.record.KeyOrder;
import java.io.IOException;

/**
 * A stable sort of entries whose keys have prefixes. Where prefixes tie, bytewise keys are sorted
 * again by the first bytes in which they differ, and other keys by their comparator.
 *
 * <p>It works in rounds, each step going over all ties in turn. A recursion would say the same, but
 * the compiler then spends most of a second on one huge method.
 */
final class PrefixSort implements StretchSorter {
  /** Keys that part company one by one would take a round each; past this they are compared. */
  private static final int MAX_ROUNDS = 24;

  private final KeyOrder order;
  private final long[] entries;
  private final long[] prefixes;
  private final PrefixDistribution distribution;
  private final EntryMergesort mergesort;
  private final Stride stride;
  private Ties ties;
  private Ties nextTies;

  PrefixSort(
      KeyOrder order, long[] entries, long[] spare, EntryMergesort mergesort, Stride stride) {
    this.stride = stride;
    this.order = order;
    this.entries = entries;
    this.mergesort = mergesort;
    prefixes = new long[entries.length];
    distribution = new PrefixDistribution(prefixes, entries, spare, stride);
    ties = new Ties(entries.length);
    nextTies = new Ties(entries.length);
  }

  @Override
  public boolean isLinear() {
    return true;
  }

  @Override
  public void sort(byte[] bytes, int from, int to) throws IOException {
    ties.size = 0;
    ties.add(from, to, 0);
    if (order instanceof BytewiseOrder) {
      for (int round = 0; round < MAX_ROUNDS && ties.size > 0; round++) {
        deepenTies((BytewiseOrder) order, bytes);
        distribution.distributeAll();
        splitTies();
      }
    } else {
      for (int at = from; at < to; at += stride.length()) {
        loadPrefixes(bytes, at, stride.end(at, to));
      }
      distribution.sort(from, to);
      if (!order.callsComparator()) {
        return;
      }
      ties.size = 0;
      findTies(from, to, 0, ties);
    }
    for (int tie = 0; tie < ties.size; tie++) {
      mergesort.sort(ties.from(tie), ties.to(tie));
    }
  }

  @Override
  @NotInlined
  public boolean sortFew(byte[] bytes, int to) {
    loadPrefixes(bytes, 0, to);
    distribution.insertionSort(0, to);
    for (int i = 1; i < to; i++) {
      if (prefixes[i] == prefixes[i - 1] && !order.decides(prefixes[i])) {
        return false;
      }
    }
    return true;
  }

  /**
   * Gives each tie prefixes from the first byte in which its keys differ, and drops those of equal
   * keys.
   */
  private void deepenTies(BytewiseOrder bytewise, byte[] bytes) {
    int count = ties.size;
    ties.size = 0;
    for (int tie = 0; tie < count; tie++) {
      int from = ties.from(tie);
      int to = ties.to(tie);
      int depth = ties.depth(tie);
      int common = commonLength(bytewise, bytes, from, to, depth);
      if (common >= 0) {
        ties.add(from, to, depth + common);
        for (int at = from; at < to; at += stride.length()) {
          loadPrefixes(bytewise, bytes, at, stride.end(at, to), depth + common);
        }
        distribution.add(from, to);
      }
    }
  }

  /** How many bytes past {@code depth} all the keys share, or -1 if they are equal. */
  @NotInlined
  private int commonLength(BytewiseOrder bytewise, byte[] bytes, int from, int to, int depth) {
    int first = bytewise.contentFrom(bytes, Entry.keyFrom(entries[from])) + depth;
    int firstLength = Entry.keyTo(entries[from]) - first;
    int common = firstLength;
    int lengthsDiffer = 0;
    int next = from + 1;
    for (; next < to && common > 0; next++) {
      int other = bytewise.contentFrom(bytes, Entry.keyFrom(entries[next])) + depth;
      int length = Entry.keyTo(entries[next]) - other;
      lengthsDiffer |= length ^ firstLength;
      common = Bytes.likelyCommonLength(bytes, first, other, Math.min(common, length));
    }
    return (lengthsDiffer | (common ^ firstLength) | (next ^ to)) == 0 ? -1 : common;
  }

  @NotInlined
  private void loadPrefixes(BytewiseOrder bytewise, byte[] bytes, int from, int to, int depth) {
    for (int i = from; i < to; i++) {
      long entry = entries[i];
      int at = bytewise.contentFrom(bytes, Entry.keyFrom(entry)) + depth;
      prefixes[i] = BytewiseOrder.prefixAt(bytes, at, Entry.keyTo(entry));
    }
  }

  @NotInlined
  private void loadPrefixes(byte[] bytes, int from, int to) {
    for (int i = from; i < to; i++) {
      prefixes[i] = order.prefix(bytes, Entry.keyFrom(entries[i]), Entry.keyLength(entries[i]));
    }
  }

  /** Finishes each tie, and replaces it with the stretches whose prefixes leave the order open. */
  private void splitTies() {
    nextTies.size = 0;
    for (int tie = 0; tie < ties.size; tie++) {
      distribution.insertionSort(ties.from(tie), ties.to(tie));
      findTies(
          ties.from(tie), ties.to(tie), ties.depth(tie) + BytewiseOrder.PREFIX_BYTES, nextTies);
    }
    Ties found = nextTies;
    nextTies = ties;
    ties = found;
  }

  private void findTies(int from, int to, int depth, Ties found) {
    for (int at = from; at < to; ) {
      at = findTies(at, stride.end(at, to), to, depth, found);
    }
  }

  /** Finds the ties that start before {@code stop}, and returns where the last one ends. */
  @NotInlined
  private int findTies(int from, int stop, int to, int depth, Ties found) {
    int start = from;
    while (start < stop) {
      long prefix = prefixes[start];
      int end = start + 1;
      while (end < to && prefixes[end] == prefix) {
        end++;
      }
      if (end - start > 1 && !order.decides(prefix)) {
        found.add(start, end, depth);
      }
      start = end;
    }
    return start;
  }

  /** Disjoint stretches of entries, each with the number of content bytes that its keys share. */
  private static final class Ties {
    private static final int BITS = 21;
    private static final int MASK = (1 << BITS) - 1;

    private final long[] packed;
    int size;

    Ties(int entries) {
      packed = new long[entries / 2 + 1];
    }

    void add(int from, int to, int depth) {
      packed[size++] = (long) depth << (2 * BITS) | (long) to << BITS | from;
    }

    int from(int tie) {
      return (int) packed[tie] & MASK;
    }

    int to(int tie) {
      return (int) (packed[tie] >>> BITS) & MASK;
    }

    int depth(int tie) {
      return (int) (packed[tie] >>> (2 * BITS));
    }
  }
}
