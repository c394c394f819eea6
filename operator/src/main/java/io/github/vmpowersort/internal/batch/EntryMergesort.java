package io.github.vmpowersort.internal.batch;

import io.github.vmpowersort.internal.core.NotInlined;
import io.github.vmpowersort.internal.core.Pulse;
import io.github.vmpowersort.internal.run.Entry;
import io.github.vmpowersort.key.KeyComparator;
import java.io.IOException;

/**
 * A stable mergesort of entries, for keys that only a comparator can order. It takes about n lg n
 * comparisons. Whatever they answer, each entry is written exactly once.
 */
final class EntryMergesort {
  private static final int MAX_INSERTION_SORT = 8;

  /** Below this, a look for entries that are already in place costs more than it saves. */
  private static final int MIN_TRIMMED_HALF = 8;

  private final KeyComparator order;

  private final long[] entries;
  private final long[] spare;
  private final Pulse pulse;

  /** The batch that the entries point into. */
  byte[] bytes = {};

  EntryMergesort(KeyComparator order, long[] entries, long[] spare, Pulse pulse) {
    this.order = order;

    this.entries = entries;
    this.spare = spare;
    this.pulse = pulse;
  }

  int compare(long earlier, long later) {
    return Entry.compare(order, bytes, earlier, later);
  }

  /** Whether {@code earlier} must come after {@code later}. */
  boolean inverted(long earlier, long later) {
    return compare(earlier, later) > 0;
  }

  @NotInlined
  void sort(int from, int to) throws IOException {
    System.arraycopy(entries, from, spare, from, to - from);
    sortInto(spare, entries, from, to);
  }

  /**
   * Merges two sorted neighbours of any lengths. What is in place at either end is found by a
   * binary search and left alone, so a record that came a little late costs a few comparisons.
   */
  void merge(int from, int middle, int to) throws IOException {
    pulse.beat();
    int start = firstAfter(entries[middle], from, middle);
    int end = start == middle ? middle : firstNotBefore(entries[middle - 1], middle, to);
    if (end > middle) {
      System.arraycopy(entries, start, spare, start, end - start);
      mergeInto(spare, entries, start, middle, end);
    }
  }

  private int firstAfter(long later, int from, int to) {
    int low = from;
    for (int high = to; low < high; ) {
      int middle = (low + high) >>> 1;
      if (inverted(entries[middle], later)) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }

  private int firstNotBefore(long earlier, int from, int to) {
    int low = from;
    for (int high = to; low < high; ) {
      int middle = (low + high) >>> 1;
      if (inverted(earlier, entries[middle])) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** Both arrays hold the unsorted entries on entry; {@code target} holds them sorted on return. */
  private void sortInto(long[] source, long[] target, int from, int to) throws IOException {
    if (to - from <= MAX_INSERTION_SORT) {
      insertionSort(target, from, from + 1, to);
      return;
    }
    int middle = (from + to) >>> 1;
    sortInto(target, source, from, middle);
    sortInto(target, source, middle, to);
    if (to - from >= Pulse.RECORDS_PER_BEAT) {
      pulse.beat();
    }
    // Nearly sorted halves overlap only near the middle, and what comes before is just copied.
    int start = from;
    while (middle - start >= MIN_TRIMMED_HALF
        && !inverted(source[(start + middle) >>> 1], source[middle])) {
      start = (start + middle) >>> 1;
    }
    if (start > from) {
      System.arraycopy(source, from, target, from, start - from);
    }
    mergeInto(source, target, start, middle, to);
  }

  /** The entries before {@code sortedTo} are in order already. */
  void insertionSort(long[] target, int from, int sortedTo, int to) {
    for (int next = sortedTo; next < to; next++) {
      long entry = target[next];
      int place = next;
      for (; place > from && inverted(target[place - 1], entry); place--) {
        target[place] = target[place - 1];
      }
      target[place] = entry;
    }
  }

  /** Neither run may be empty. */
  private void mergeInto(long[] source, long[] target, int from, int middle, int to) {
    int left = from;
    int right = middle;
    int next = from;
    long earlier = source[left];
    long later = source[right];
    while (true) {
      if (inverted(earlier, later)) {
        target[next++] = later;
        if (++right == to) {
          copy(source, left, middle, target, next);
          return;
        }
        later = source[right];
      } else {
        target[next++] = earlier;
        if (++left == middle) {
          copy(source, right, to, target, next);
          return;
        }
        earlier = source[left];
      }
    }
  }

  /** What a merge leaves over is mostly an entry or two, too few for {@code arraycopy} to pay. */
  private static void copy(long[] source, int from, int to, long[] target, int at) {
    for (int i = 0; i < to - from; i++) {
      target[at + i] = source[from + i];
    }
  }
}
