package io.github.vmpowersort.internal.buffer;

import io.github.vmpowersort.internal.record.MemoryRun;
import io.github.vmpowersort.internal.record.PageStore;
import io.github.vmpowersort.internal.record.PageWriter;
import io.github.vmpowersort.internal.record.RecordMerge;
import io.github.vmpowersort.internal.record.SegmentCombiner;
import io.github.vmpowersort.internal.record.Worker;
import java.io.IOException;
import java.util.List;

/**
 * Combines a full buffer on a worker, and cedes the pages that it frees to newer runs.
 *
 * <p>It counts a ceded page as taken, whether or not the mapper has got that far. So what it cedes
 * in the end, and whether its result stays in memory, depend on the records and not on timing.
 */
final class BackgroundCombine extends Overflow implements Worker.Step {
  private final List<MemoryRun> runs;
  private final SegmentCombiner combiner;
  private final RunMerger merger;
  private final PageStore store;
  private final SpilledRuns onDisk;
  private final int outputPages;
  private final RecordMerge merge;
  private final PageWriter out;

  /** Leaves room for the largest result that may stay, however late the combiner emits it. */
  private final long mostCededPages;

  private int chunksSinceCeding;

  /** Only ever rises. */
  private volatile long cededPages = Long.MIN_VALUE;

  /** The runs must be all that the store holds, and have no span. */
  BackgroundCombine(
      List<MemoryRun> runs,
      SegmentCombiner combiner,
      RunMerger merger,
      PageStore store,
      SpilledRuns onDisk,
      long limitBytes,
      int outputPages) {
    super(store, limitBytes);
    this.runs = runs;
    this.combiner = combiner;
    this.merger = merger;
    this.store = store;
    this.onDisk = onDisk;
    this.outputPages = outputPages;
    long largestResult = limitBytes / store.payloadBytes() + 1;
    mostCededPages = store.pageCapacity() - largestResult - runs.size() - outputPages;
    merge = merger.open(runs, this::afterChunk);
    out = new PageWriter(store, this);
  }

  @Override
  public void run() throws IOException {
    merger.drain(merge, runs, combiner, out);
  }

  /** Whether newer runs may hold this many pages in all. It may be asked at any time. */
  boolean hasCeded(long pages) {
    return cededPages >= pages;
  }

  /** Puts the result in front of {@code newer}, or on disk. The worker must have finished. */
  void finish(List<MemoryRun> newer) throws IOException {
    merger.count(runs.size(), out);
    deliver(out, onDisk, newer, 0);
  }

  private void afterChunk() {
    // A count visits every run, so it waits for as many chunks.
    if (++chunksSinceCeding >= runs.size()) {
      chunksSinceCeding = 0;
      // The pages now being read may all reach the output before any is free.
      long spare = unneededPages() - runs.size() - 1;
      cededPages = Math.max(cededPages, Math.min(spare, mostCededPages));
    }
  }

  private long unneededPages() {
    long beingRead = runs.size();
    long held = MemoryRun.unreadPagesOf(runs) + beingRead + kept.unreadPages();
    return store.pageCapacity() - held - outputPages;
  }

  /** The store refuses only if nothing is ceded, or if the combiner's large records fill it. */
  @Override
  boolean hasRoom() {
    return unneededPages() >= cededPages && store.makeRoom(outputPages, 0);
  }

  /** Written on this thread, since pages that queue for a slow file would be ceded ones. */
  @Override
  Spill.Builder newFile() throws IOException {
    return onDisk.newFile(MemoryRun.bytesOf(runs), new Worker(null));
  }
}
