package io.github.vmpowersort.internal.batch;

import io.github.vmpowersort.internal.core.Bytes;
import io.github.vmpowersort.internal.core.NotInlined;
import io.github.vmpowersort.internal.core.Pulse;
import io.github.vmpowersort.internal.order.BytePrefix;
import io.github.vmpowersort.internal.order.Comparisons;
import io.github.vmpowersort.internal.run.Entry;
import io.github.vmpowersort.key.KeyBytes;
import io.github.vmpowersort.key.KeyOrder;
import java.io.IOException;

/**
 * A stable radix sort of entries by bytes that lie in their keys. It sorts by a prefix of seven
 * bytes, and then each tie by a prefix from the first byte in which its keys differ.
 *
 * <p>It works in rounds, each step going over all ties in turn. A recursion would say the same, but
 * the compiler then spends most of a second on one huge method.
 */
final class ByteSort {
  /** Keys that part company one by one would take a round each; past this they are compared. */
  private static final int MAX_ROUNDS = 24;

  private final KeyBytes form;
  private final long[] entries;
  private final long[] prefixes;
  private final PrefixDistribution distribution;
  private final EntryMergesort mergesort;
  private final Stride stride;
  private Ties ties;
  private Ties nextTies;

  ByteSort(
      KeyBytes form,
      long[] entries,
      long[] spare,
      long[] prefixes,
      PrefixDistribution distribution,
      Pulse pulse,
      Stride stride) {
    this.form = form;
    this.entries = entries;
    this.prefixes = prefixes;
    this.distribution = distribution;
    this.stride = stride;
    mergesort = new EntryMergesort(Comparisons.of(KeyOrder.exact(form)), entries, spare, pulse);
    ties = new Ties(entries.length);
    nextTies = new Ties(entries.length);
  }

  /** The array must have {@link Bytes#SLACK} beyond its last key. */
  @NotInlined
  void sort(byte[] bytes, int from, int to) throws IOException {
    ties.size = 0;
    ties.add(from, to, 0);
    for (int round = 0; round < MAX_ROUNDS && ties.size > 0; round++) {
      deepenTies(bytes);
      distribution.distributeAll();
      splitTies();
    }
    for (int tie = 0; tie < ties.size; tie++) {
      mergesort.bytes = bytes;
      mergesort.sort(ties.from(tie), ties.to(tie));
    }
  }

  /** Gives each tie prefixes from the first byte in which its keys differ, or drops it if none. */
  private void deepenTies(byte[] bytes) {
    int count = ties.size;
    ties.size = 0;
    for (int tie = 0; tie < count; tie++) {
      int from = ties.from(tie);
      int to = ties.to(tie);
      int depth = ties.depth(tie);
      int common = commonLength(bytes, from, to, depth);
      if (common >= 0) {
        ties.add(from, to, depth + common);
        for (int at = from; at < to; at += stride.length()) {
          loadPrefixes(bytes, at, stride.end(at, to), depth + common);
        }
        distribution.add(from, to);
      }
    }
  }

  /** How many bytes past {@code depth} all the keys share, or -1 if they are equal. */
  @NotInlined
  private int commonLength(byte[] bytes, int from, int to, int depth) {
    int first = form.start(bytes, Entry.keyFrom(entries[from])) + depth;
    int firstLength = Entry.keyTo(entries[from]) - first;
    int common = firstLength;
    int lengthsDiffer = 0;
    int next = from + 1;
    for (; next < to && common > 0; next++) {
      int other = form.start(bytes, Entry.keyFrom(entries[next])) + depth;
      int length = Entry.keyTo(entries[next]) - other;
      lengthsDiffer |= length ^ firstLength;
      common = Bytes.likelyCommonLength(bytes, first, other, Math.min(common, length));
    }
    return (lengthsDiffer | (common ^ firstLength) | (next ^ to)) == 0 ? -1 : common;
  }

  @NotInlined
  private void loadPrefixes(byte[] bytes, int from, int to, int depth) {
    for (int i = from; i < to; i++) {
      long entry = entries[i];
      int at = form.start(bytes, Entry.keyFrom(entry)) + depth;
      prefixes[i] = BytePrefix.of(bytes, at, Entry.keyTo(entry));
    }
  }

  /** Finishes each tie, and replaces it with the stretches whose prefixes leave the order open. */
  private void splitTies() {
    nextTies.size = 0;
    for (int tie = 0; tie < ties.size; tie++) {
      int to = ties.to(tie);
      distribution.insertionSort(ties.from(tie), to);
      for (int at = ties.from(tie); at < to; ) {
        at = findTies(at, stride.end(at, to), to, ties.depth(tie) + BytePrefix.BYTES);
      }
    }
    Ties found = nextTies;
    nextTies = ties;
    ties = found;
  }

  /** Finds the ties that start before {@code stop}, and returns where the last one ends. */
  @NotInlined
  private int findTies(int from, int stop, int to, int depth) {
    int start = from;
    while (start < stop) {
      long prefix = prefixes[start];
      int end = start + 1;
      while (end < to && prefixes[end] == prefix) {
        end++;
      }
      if (end - start > 1 && !BytePrefix.isLast(prefix)) {
        nextTies.add(start, end, depth);
      }
      start = end;
    }
    return start;
  }
}
