package io.github.vmpowersort.internal.engine;

import io.github.vmpowersort.internal.core.MergePolicy;
import io.github.vmpowersort.internal.run.PagedRun;
import io.github.vmpowersort.internal.store.DiskRun;
import java.util.Arrays;
import java.util.List;

/**
 * Decides how many runs on disk one merge can take, and which to merge first if there are more.
 * Only memory limits the width: a run needs a page, and room for its longest split key.
 */
final class MergePlan {
  /** A run whose file must be closed between reads gets up to this many pages a read. */
  private static final int MAX_PAGES_PER_VISIT = 8;

  /** Even a host that grants nothing gets merges of this width. */
  private static final int MIN_READER_PAGES = 16;

  private final Runs runs;
  private final int maxOpenFiles;

  /** Fixed by the first merge, so that later ones follow the same tree. */
  private long policyCapacity;

  MergePlan(Runs runs, int maxOpenFiles) {
    this.runs = runs;
    this.maxOpenFiles = maxOpenFiles;
  }

  /** The pages that the last merge would like for its runs on disk. */
  long readerPages() {
    return (long) runs.onDisk.size() * pagesPerRead(runs.onDisk.size());
  }

  private int pagesPerRead(int width) {
    long pages = runs.allocator.capacity() / runs.budget.pageBytes;
    return width <= maxOpenFiles
        ? 1
        : (int) Math.max(1, Math.min(MAX_PAGES_PER_VISIT, pages / 2 / width));
  }

  /** Keeps a merge of these runs within the limit on open files. */
  void prepareToRead(List<DiskRun> neighbours) {
    if (neighbours.size() > maxOpenFiles) {
      int wanted = pagesPerRead(neighbours.size());
      long total = (long) wanted * neighbours.size() + runs.budget.outputPages();
      int pages = runs.allocator.hasSpare(total) ? wanted : 1;
      runs.readAheadPages = (pages - 1L) * neighbours.size();
      for (DiskRun run : neighbours) {
        run.readInVisits(pages);
      }
    }
  }

  /** Sets memory aside for the split keys of these runs, and says whether there is enough. */
  boolean setAsideKeys(List<? extends PagedRun> neighbours) {
    long[] costs = keyCosts(neighbours);
    long sum = 0;
    for (long cost : costs) {
      sum += cost;
    }
    return runs.allocator.trySetAside(sum, runs.budget.outputPages());
  }

  /**
   * In rising order. Keys may take half of the memory. One that would use up most of that lies
   * beside the budget instead, and is left out here, or it would make every merge a narrow one.
   */
  private long[] keyCosts(List<? extends PagedRun> neighbours) {
    long[] costs = new long[neighbours.size()];
    for (int i = 0; i < costs.length; i++) {
      costs[i] = neighbours.get(i).keyBytes();
    }
    Arrays.sort(costs);
    boolean outlier = costs.length > 0 && costs[costs.length - 1] > runs.allocator.capacity() / 3;
    return outlier ? Arrays.copyOf(costs, costs.length - 1) : costs;
  }

  /**
   * The neighbours on disk to merge next, as a view, or none if one merge can take them all. No run
   * may be left in memory.
   */
  List<DiskRun> nextMerge() {
    List<DiskRun> onDisk = runs.onDisk;
    int width = width();
    if (onDisk.size() <= width) {
      return List.of();
    }
    int fanIn = Math.min(width, MergePolicy.MAX_FAN_IN);
    long[] lengths = new long[onDisk.size()];
    long sum = 0;
    for (int i = 0; i < lengths.length; i++) {
      lengths[i] = onDisk.get(i).length() / runs.budget.pageBytes + 1;
      sum += lengths[i];
    }
    if (policyCapacity == 0) {
      // Scaled so that runs of average length fall into full merges, which rewrites the least.
      policyCapacity = (sum + lengths.length - 1) / lengths.length;
      for (long leaves = 1; leaves < lengths.length; leaves *= fanIn) {
        policyCapacity *= fanIn;
      }
    }
    MergePolicy.Range range = MergePolicy.nextMerge(lengths, policyCapacity, fanIn);
    return onDisk.subList(range.from, range.to);
  }

  /** How many runs fit one merge, even if they are the ones with the longest keys. */
  private int width() {
    long[] costs = keyCosts(runs.onDisk);
    long room = runs.allocator.capacity() / 2;
    int byKeys = runs.onDisk.size() - costs.length;
    for (int i = costs.length - 1; i >= 0 && costs[i] <= room; i--) {
      room -= costs[i];
      byKeys++;
    }
    runs.allocator.setAside(runs.allocator.capacity() / 2 - room);
    runs.allocator.reserve(readerPages() + runs.budget.outputPages());
    long byPages =
        Math.max(MIN_READER_PAGES, runs.allocator.reservedPages() - runs.budget.outputPages());
    return (int) Math.max(2, Math.min(byKeys, byPages));
  }
}
