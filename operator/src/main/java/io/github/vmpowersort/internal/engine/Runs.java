package io.github.vmpowersort.internal.engine;

import io.github.vmpowersort.internal.core.Pulse;
import io.github.vmpowersort.internal.core.Worker;
import io.github.vmpowersort.internal.memory.PageAllocator;
import io.github.vmpowersort.internal.merge.RecordMerge;
import io.github.vmpowersort.internal.merge.SegmentCombiner;
import io.github.vmpowersort.internal.order.LiveOrder;
import io.github.vmpowersort.internal.run.MemoryRun;
import io.github.vmpowersort.internal.run.PageWriter;
import io.github.vmpowersort.internal.run.PagedRun;
import io.github.vmpowersort.internal.run.RunReader;
import io.github.vmpowersort.internal.store.DiskRun;
import io.github.vmpowersort.internal.store.RunStore;
import io.github.vmpowersort.spi.SortListener;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The runs of one sort, and the means to merge them. Stability rests on one invariant: the runs on
 * disk, then those that a {@link Pass} has taken, then those in memory are in the order in which
 * their records came, and only neighbours ever merge.
 *
 * <p>The lists belong to whichever thread is forming runs, and after the last record to the caller.
 */
final class Runs {
  final List<DiskRun> onDisk = new ArrayList<>();
  final List<MemoryRun> inMemory = new ArrayList<>();
  final MemoryBudget budget;
  final PageAllocator allocator;
  final RunStore store;
  final Tally tally;

  /** What the runs on disk may take at any moment, beyond the page that each is being read from. */
  long readAheadPages;

  private final LiveOrder order;
  private final SortListener listener;
  private final Pulse pulse;

  Runs(
      MemoryBudget budget,
      PageAllocator allocator,
      RunStore store,
      LiveOrder order,
      Tally tally,
      SortListener listener,
      Pulse pulse) {
    this.budget = budget;
    this.allocator = allocator;
    this.store = store;
    this.order = order;
    this.tally = tally;
    this.listener = listener;
    this.pulse = pulse;
  }

  RecordMerge merge(List<? extends RunReader> neighbours) {
    return new RecordMerge(neighbours, order, pulse);
  }

  List<PagedRun> all() {
    List<PagedRun> all = new ArrayList<>(onDisk);
    all.addAll(inMemory);
    return all;
  }

  /** Removes the oldest runs from those in memory. */
  List<MemoryRun> takeOldest(int count) {
    List<MemoryRun> oldest = new ArrayList<>(inMemory.subList(0, count));
    inMemory.subList(0, count).clear();
    return oldest;
  }

  /** Adds a run of records that have just left memory, unless it has none. */
  void addSpill(DiskRun spill) throws IOException {
    if (spill.length() > 0) {
      onDisk.add(spill);
      tally.addSpill(spill.length());
      listener.spilled(tally.spills(), tally.bytesSpilled());
    }
  }

  /** Consumes some runs, and returns their merge as a run on disk. */
  DiskRun mergeToDisk(
      List<? extends PagedRun> neighbours, @Nullable SegmentCombiner combiner, Worker writer)
      throws IOException {
    long storedBytes = 0;
    for (PagedRun run : neighbours) {
      storedBytes += run instanceof DiskRun ? ((DiskRun) run).storedBytes() : run.length();
    }
    SpillOutput file = new SpillOutput(this, PagedRun.lengthOf(neighbours), storedBytes, writer);
    PageWriter out = new PageWriter(allocator, file);
    drain(merge(neighbours), neighbours.size(), combiner, out);
    return file.finish(out);
  }

  /** Consumes and closes a merge of so many runs, and finishes the writer. */
  void drain(RecordMerge merge, int runs, @Nullable SegmentCombiner combiner, PageWriter out)
      throws IOException {
    if (combiner == null) {
      merge.drainTo(out, Long.MAX_VALUE);
    } else {
      combiner.combine(merge, out);
    }
    out.finish();
    merge.close();
    tally.addMerge(runs, out.pagesRelinked());
  }
}
