package io.github.vmpowersort.internal.batch;

import io.github.vmpowersort.internal.core.MergePolicy;
import io.github.vmpowersort.internal.core.NotInlined;
import io.github.vmpowersort.internal.core.Pulse;
import io.github.vmpowersort.internal.order.Comparisons;
import io.github.vmpowersort.internal.order.LiveOrder;
import java.io.IOException;

/**
 * Powersort for one partition's entries in a batch. Long runs that the input has are kept, and each
 * stretch between them is sorted into one run, which is the paper's minimum run length. Powersort's
 * policy then merges them, unless they are so few that they are better left to the merge of pages.
 */
final class SegmentSorter {
  /** The end of one run of the input, a whole one, and the start of a third. */
  static final int MAX_RUNS_KEPT = 3;

  /** Shorter segments too often fall into so few runs by chance. */
  private static final int MIN_SEGMENT_KEPT_APART = 128;

  /** The shortest run worth keeping when the alternative calls a comparator n lg n times. */
  private static final int MIN_RUN = 32;

  /** A radix sort costs about two rounds of merging, so it beats merging more runs than this. */
  private static final int MAX_RUNS_WITH_RADIX_SORT = 4;

  /** Thousands of partitions leave each a few entries of a batch, too few to look for runs in. */
  private static final int MAX_TINY = 15;

  /** Powers rise strictly towards the top of the stack, from 0 to 32 at most. */
  private static final int MAX_STACK = 33;

  /** Filled and read by the caller. */
  final long[] entries;

  private final EntryMergesort mergesort;
  private final RunScanner scanner;
  private final StretchSorter stretches;
  private final int[] runEnds = new int[MAX_RUNS_KEPT];
  private final int[] starts = new int[MAX_STACK];
  private final int[] powers = new int[MAX_STACK];
  private int length;
  private int height;
  private int runsMerged;

  SegmentSorter(LiveOrder order, int capacity, int batchRecords, Pulse pulse, Stride stride) {
    long[] spare = new long[capacity];
    entries = new long[capacity];
    mergesort = new EntryMergesort(Comparisons.of(order.toAudit()), entries, spare, pulse);
    scanner = new RunScanner(entries, mergesort, pulse, stride);
    FormSort forms = new FormSort(entries, spare, batchRecords, pulse, stride);
    stretches =
        new StretchSorter(
            order,
            entries,
            forms,
            scanner,
            mergesort,
            new EntryQuicksort(entries, spare, mergesort, pulse),
            pulse,
            stride);
  }

  /** Sorts the entries before {@code to}, one or more, into runs, and returns their number. */
  @NotInlined
  int sort(byte[] bytes, int to) throws IOException {
    mergesort.bytes = bytes;
    length = to;
    runsMerged = 0;
    if (to <= MAX_TINY) {
      stretches.sortTiny(bytes, to);
    } else {
      int found = 0;
      int end = 0;
      for (; found < MAX_RUNS_KEPT && end < to; found++) {
        end = scanner.takeRun(end, to);
        runEnds[found] = end;
      }
      if (end == to && (found == 1 || to >= MIN_SEGMENT_KEPT_APART)) {
        return found;
      }
      mergeAll(found);
    }
    runEnds[0] = to;
    return 1;
  }

  int runEnd(int run) {
    return runEnds[run];
  }

  /** How many runs the last sort has merged away. */
  int runsMerged() {
    return runsMerged;
  }

  /** The first {@code found} runs have been scanned already. */
  private void mergeAll(int found) throws IOException {
    int minRun = Math.max(MIN_RUN, stretches.isLinear() ? length / MAX_RUNS_WITH_RADIX_SORT : 0);
    height = 0;
    int unsorted = 0;
    for (int start = 0, run = 0; start < length; run++) {
      int end = run < found ? runEnds[run] : scanner.takeRun(start, length);
      if (end - start >= minRun) {
        sortStretch(unsorted, start);
        push(start, end);
        unsorted = end;
      }
      // After a short run, a long one is unlikely to start soon.
      start = run + 1 < found ? end : Math.max(end, start + minRun);
    }
    sortStretch(unsorted, length);
    while (height > 1) {
      mergeTop(length);
    }
  }

  private void sortStretch(int from, int to) throws IOException {
    if (from < to) {
      stretches.sort(mergesort.bytes, from, to);
      push(from, to);
    }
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
  }

  private void mergeTop(int end) throws IOException {
    height--;
    runsMerged++;
    mergesort.merge(starts[height - 1], starts[height], end);
  }
}
