package io.github.vmpowersort.internal.engine;

import io.github.vmpowersort.internal.core.Worker;
import io.github.vmpowersort.internal.memory.Page;
import io.github.vmpowersort.internal.merge.RecordMerge;
import io.github.vmpowersort.internal.merge.SegmentCombiner;
import io.github.vmpowersort.internal.run.MemoryRun;
import io.github.vmpowersort.internal.run.PageSink;
import io.github.vmpowersort.internal.run.PageWriter;
import io.github.vmpowersort.internal.run.PagedRun;
import io.github.vmpowersort.internal.store.DiskRun;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Merges the newest runs in memory through the combiner. The result takes the pages that the merge
 * frees. If it outgrows them or its limit, it goes to disk as it is being written, and so do all
 * older runs before it. That depends on the records, and not on timing.
 */
final class CombinePass implements Pass, PageSink {
  private final Runs runs;
  private final SegmentCombiner combiner;
  private final Worker writer;
  private final List<MemoryRun> older;
  private final List<MemoryRun> inputs;
  private final long limitBytes;
  private final long limitPages;
  private final long heldPages;
  private final long heldBytes;
  private final RecordMerge merge;
  private final MemoryRun kept;
  private final PageWriter out;
  private @Nullable DiskRun olderOnDisk;
  private @Nullable SpillOutput file;
  private boolean done;

  /**
   * Takes all runs in memory.
   *
   * @param untouched how many of the oldest are not to be combined
   * @param limitBytes the most that a result in memory may have; 0 sends everything to disk
   * @param extraPages how many pages more than its inputs that result may take
   */
  CombinePass(
      Runs runs,
      SegmentCombiner combiner,
      int untouched,
      long limitBytes,
      long extraPages,
      Worker writer) {
    this.runs = runs;
    this.combiner = combiner;
    this.writer = writer;
    this.limitBytes = limitBytes;
    // A merge frees no page of a run until it has read it all, so it needs one more for each run.
    long pages = MemoryRun.pagesOf(runs.inMemory) + runs.inMemory.size() + extraPages;
    heldPages = limitBytes > 0 ? pages : 0;
    heldBytes = limitBytes > 0 ? PagedRun.lengthOf(runs.inMemory) : 0;
    older = runs.takeOldest(untouched);
    inputs = runs.takeOldest(runs.inMemory.size());
    limitPages = MemoryRun.pagesOf(inputs) + extraPages;
    merge = runs.merge(inputs);
    kept = new MemoryRun(runs.allocator);
    out = new PageWriter(runs.allocator, this);
  }

  @Override
  public void expect(long pages) {}

  @Override
  public void expectAll() {}

  @Override
  public boolean isBehind() {
    return !done;
  }

  @Override
  public void run() throws IOException {
    if (!done) {
      long start = System.nanoTime();
      if (limitBytes <= 0) {
        overflow();
      }
      runs.drain(merge, inputs.size(), combiner, out);
      done = true;
      runs.tally.addTime(Tally.Phase.COMBINING, start);
    }
  }

  @Override
  public void accept(Page page) throws IOException {
    if (file != null) {
      file.accept(page);
      return;
    }
    kept.accept(page);
    if (out.bytesHandedOn() > limitBytes || kept.pages() + MemoryRun.pagesOf(inputs) > limitPages) {
      kept.moveTo(overflow());
    }
  }

  private SpillOutput overflow() throws IOException {
    if (!older.isEmpty()) {
      olderOnDisk = runs.mergeToDisk(older, null, writer);
    }
    file = new SpillOutput(runs, inputBytes(), inputBytes(), writer);
    return file;
  }

  long inputBytes() {
    return PagedRun.lengthOf(inputs);
  }

  long resultBytes() {
    return out.bytesHandedOn();
  }

  @Override
  public long heldPages() {
    return heldPages;
  }

  @Override
  public long heldBytes() {
    return heldBytes;
  }

  @Override
  public long keyBytes() {
    return PagedRun.keyBytesOf(older) + PagedRun.keyBytesOf(inputs);
  }

  @Override
  public void end() throws IOException {
    if (file == null) {
      kept.describe(out);
      runs.inMemory.addAll(0, kept.length() > 0 ? List.of(kept) : List.of());
      runs.inMemory.addAll(0, older);
      return;
    }
    if (olderOnDisk != null) {
      runs.addSpill(olderOnDisk);
    }
    runs.addSpill(file.finish(out));
  }
}
