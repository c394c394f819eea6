package io.github.vmpowersort.internal.batch;

import io.github.vmpowersort.internal.record.KeyOrder;
import io.github.vmpowersort.internal.record.Pulse;
import java.io.IOException;

/**
 * A stable mergesort of entries, for keys that only a comparator can order. It takes about n lg n
 * comparisons and no branch depends on their outcome.
 */
final class EntryMergesort {
  /** Below this, a look for ends that are already in place costs more than it saves. */
  private static final int MIN_TRIMMED_HALF = 8;

  /** A slow comparator must not look like a hung task. */
  private static final int RECORDS_PER_BEAT = 2048;

  private final KeyOrder order;

  private final long[] entries;
  private final long[] spare;
  private final Pulse pulse;

  /** The batch that the entries point into. */
  byte[] bytes = {};

  EntryMergesort(KeyOrder order, long[] entries, long[] spare, Pulse pulse) {
    this.order = order;

    this.entries = entries;
    this.spare = spare;
    this.pulse = pulse;
  }

  /** All ones if {@code earlier} must come after {@code later}, and otherwise zero. */
  long inverted(long earlier, long later) {
    long sign =
        order.compare(
            bytes,
            Entry.keyFrom(earlier),
            Entry.keyLength(earlier),
            bytes,
            Entry.keyFrom(later),
            Entry.keyLength(later));
    return -sign >> 63;
  }

  void sort(int from, int to) throws IOException {
    System.arraycopy(entries, from, spare, from, to - from);
    sortInto(spare, entries, from, to);
  }

  /** Merges two sorted neighbours of any lengths. */
  void merge(int from, int middle, int to) throws IOException {
    pulse.beat();
    System.arraycopy(entries, from, spare, from, to - from);
    mergeForwards(spare, entries, from, middle, to);
  }

  /** Both arrays hold the unsorted entries on entry; {@code target} holds them sorted on return. */
  private void sortInto(long[] source, long[] target, int from, int to) throws IOException {
    if (to - from <= 2) {
      if (to - from == 2) {
        long first = target[from];
        long second = target[from + 1];
        long change = (first ^ second) & inverted(first, second);
        target[from] = first ^ change;
        target[from + 1] = second ^ change;
      }
      return;
    }
    int middle = (from + to) >>> 1;
    sortInto(target, source, from, middle);
    sortInto(target, source, middle, to);
    if (middle - from < MIN_TRIMMED_HALF) {
      mergeFromBothEnds(source, target, from, to);
    } else {
      mergeOverlap(source, target, from, middle, to);
    }
  }

  /** Nearly sorted halves overlap only near the middle, and the rest is just copied. */
  private void mergeOverlap(long[] source, long[] target, int from, int middle, int to)
      throws IOException {
    if (to - from >= RECORDS_PER_BEAT) {
      pulse.beat();
    }
    int whole = middle - from;
    int reach = whole;
    while (reach >= MIN_TRIMMED_HALF
        && inverted(source[middle - reach / 2 - 1], source[middle]) == 0
        && inverted(source[middle - 1], source[middle + reach / 2]) == 0) {
      reach /= 2;
    }
    if (reach == whole) {
      mergeFromBothEnds(source, target, from, to);
    } else {
      System.arraycopy(source, from, target, from, to - from);
      mergeFromBothEnds(source, target, middle - reach, middle + reach);
    }
  }

  /**
   * Merges the halves of {@code [from, to)} from both ends at once, which gives the processor two
   * comparisons to overlap. Neither end takes more steps than a half has entries, so no index needs
   * a check. Only a comparator that contradicts itself can make the ends cross.
   */
  private void mergeFromBothEnds(long[] source, long[] target, int from, int to) {
    int middle = (from + to) >>> 1;
    int left = from;
    int right = middle;
    int lastLeft = middle - 1;
    int lastRight = to - 1;
    for (int low = from, high = to - 1; low < middle; low++, high--) {
      long earlier = source[left];
      long later = source[right];
      long takeRight = inverted(earlier, later);
      target[low] = earlier ^ ((earlier ^ later) & takeRight);
      left += 1 + (int) takeRight;
      right -= (int) takeRight;

      earlier = source[lastLeft];
      later = source[lastRight];
      long takeLeft = inverted(earlier, later);
      target[high] = later ^ ((earlier ^ later) & takeLeft);
      lastLeft += (int) takeLeft;
      lastRight -= 1 + (int) takeLeft;
    }
    if (left > lastLeft + 1 || right > lastRight + 1) {
      mergeForwards(source, target, from, middle, to);
    } else if (((to - from) & 1) != 0) {
      target[middle] = source[left <= lastLeft ? left : right];
    }
  }

  private void mergeForwards(long[] source, long[] target, int from, int middle, int to) {
    int left = from;
    int right = middle;
    int next = from;
    while (left < middle && right < to) {
      long earlier = source[left];
      long later = source[right];
      long takeRight = inverted(earlier, later);
      target[next++] = earlier ^ ((earlier ^ later) & takeRight);
      left += 1 + (int) takeRight;
      right -= (int) takeRight;
    }
    System.arraycopy(source, left, target, next, middle - left);
    System.arraycopy(source, right, target, next + middle - left, to - right);
  }
}
