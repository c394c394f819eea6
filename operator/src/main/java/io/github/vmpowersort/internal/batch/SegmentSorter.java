package io.github.vmpowersort.internal.batch;

import io.github.vmpowersort.internal.core.MergePolicy;
import io.github.vmpowersort.internal.core.NotInlined;
import io.github.vmpowersort.internal.record.KeyOrder;
import io.github.vmpowersort.internal.record.Pulse;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Powersort for one partition's entries in a batch. Long runs that the input has are kept, strictly
 * descending ones reversed; each stretch between them is sorted into one run.
 */
final class SegmentSorter {
  /** The shortest run worth keeping when the alternative calls a comparator n lg n times. */
  private static final int MIN_RUN = 32;

  /** A radix sort costs about two rounds of merging, so it beats merging more runs than this. */
  private static final int MAX_RUNS_WITH_PREFIXES = 4;

  private static final int MAX_TINY = 15;

  /** Powers rise strictly towards the top of the stack, from 0 to 32 at most. */
  private static final int MAX_STACK = 33;

  /** Filled and read by the caller. */
  final long[] entries;

  private final EntryMergesort mergesort;
  private final StretchSorter stretches;
  private final Stride stride;
  private final int[] starts = new int[MAX_STACK];
  private final int[] powers = new int[MAX_STACK];

  private int length;
  private int height;
  private int runs;

  /** The guesser is for an order that has no prefix. */
  SegmentSorter(
      KeyOrder order, @Nullable Guesser guesser, int capacity, Pulse pulse, Stride stride) {
    this.stride = stride;
    long[] spare = new long[capacity];
    entries = new long[capacity];
    mergesort = new EntryMergesort(order, entries, spare, pulse);
    stretches =
        guesser == null
            ? new PrefixSort(order, entries, spare, mergesort, stride)
            : new GuessSort(guesser, entries, spare, mergesort, pulse, stride);
  }

  /**
   * Sorts the entries before {@code to}, one or more, and returns the number of runs that it
   * merged.
   */
  @NotInlined
  int sort(byte[] bytes, int to) throws IOException {
    mergesort.bytes = bytes;
    length = to;
    if (to <= MAX_TINY) {
      if (!stretches.sortFew(bytes, to)) {
        sortTiny(to);
      }
      return 1;
    }
    int longRun = Math.max(MIN_RUN, stretches.isLinear() ? length / MAX_RUNS_WITH_PREFIXES : 0);
    int minRun = Math.min(length, longRun);
    height = 0;
    runs = 0;
    int unsorted = 0;
    for (int start = 0; start < to; ) {
      boolean descending = start + 1 < to && mergesort.inverted(entries[start], entries[start + 1]);
      int end = endOfRun(start, to, descending);
      if (end - start >= minRun) {
        formRun(unsorted, start);
        if (descending) {
          reverse(start, end);
        }
        push(start, end);
        unsorted = end;
        start = end;
      } else {
        start = Math.min(to, start + minRun);
      }
    }
    formRun(unsorted, to);
    while (height > 1) {
      mergeTop(to);
    }
    return runs;
  }

  /** Thousands of partitions leave each a few entries of a batch, too few for all that follows. */
  @NotInlined
  private void sortTiny(int to) {
    boolean descending = to > 1 && mergesort.inverted(entries[0], entries[1]);
    int end = endOfRun(0, to, descending);
    if (descending) {
      reverse(0, end);
    }
    mergesort.insertionSort(entries, 0, end, to);
  }

  private int endOfRun(int start, int to, boolean descending) {
    int end = Math.min(start + 2, to);
    for (int stop = end; end == stop && end < to; ) {
      stop = stride.end(end, to);
      end = extendRun(end, stop, descending);
    }
    return end;
  }

  @NotInlined
  private int extendRun(int from, int to, boolean descending) {
    int end = from;
    while (end < to && mergesort.inverted(entries[end - 1], entries[end]) == descending) {
      end++;
    }
    return end;
  }

  private void reverse(int from, int to) {
    for (int low = from, high = to - 1; low < high; low++, high--) {
      long entry = entries[low];
      entries[low] = entries[high];
      entries[high] = entry;
    }
  }

  private void formRun(int from, int to) throws IOException {
    if (from == to) {
      return;
    }
    stretches.sort(mergesort.bytes, from, to);
    push(from, to);
  }

  private void push(int start, int end) throws IOException {
    int power = 0;
    if (height > 0) {
      power = MergePolicy.power(length, starts[height - 1], start, end);
      while (powers[height - 1] >= power) {
        mergeTop(start);
      }
    }
    starts[height] = start;
    powers[height++] = power;
    runs++;
  }

  private void mergeTop(int end) throws IOException {
    height--;
    mergesort.merge(starts[height - 1], starts[height], end);
  }
}
