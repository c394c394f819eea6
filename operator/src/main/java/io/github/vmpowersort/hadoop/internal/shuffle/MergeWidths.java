package io.github.vmpowersort.hadoop.internal.shuffle;

import java.util.List;

/**
 * How many of some runs on disk one merge can take. A merge holds a read buffer for each run,
 * perhaps a decoder, and the whole of its current key. Readers keep no file open, so only memory
 * limits it.
 *
 * <p>A width is worked out for the costliest runs, so that any others fit as well. The longest key
 * of all is not counted: some merge must hold it however narrow that is, so narrowing for its sake
 * would only write all records again.
 */
final class MergeWidths {
  private final ShuffleBudget budget;

  // By run, in rising order.
  private final long[] bufferCosts;
  private final long[] keyCosts;

  MergeWidths(ShuffleBudget budget, List<DiskSegment> runs) {
    this.budget = budget;
    bufferCosts =
        runs.stream()
            .mapToLong(run -> budget.readerCost(run.bytes, run.compressed))
            .sorted()
            .toArray();
    keyCosts = runs.stream().mapToLong(run -> budget.keyCost(run.longestKey())).sorted().toArray();
  }

  /** Of the merge that feeds the reducer, while outputs in memory hold so many bytes. */
  int last(long bytesInMemory) {
    return width(
        budget.lastMergeBytes,
        Math.min(budget.earlierMergeBytes, budget.memoryLimit - bytesInMemory));
  }

  /** Of a merge before that one, when no output is in memory. */
  int earlier() {
    return width(budget.earlierMergeBytes, budget.earlierMergeBytes);
  }

  /** Up to the merge factor, a merge may exceed {@code memory}, but never {@code keyMemory}. */
  private int width(long memory, long keyMemory) {
    int runs = keyCosts.length;
    long buffers = 0;
    long keys = 0;
    for (int width = 1; width <= runs; width++) {
      buffers += bufferCosts[runs - width];
      keys += width == 1 ? 0 : keyCosts[runs - width];
      if (keys > keyMemory || (width > budget.mergeFactor && buffers + keys > memory)) {
        return Math.max(2, width - 1);
      }
    }
    return Math.max(2, runs);
  }
}
