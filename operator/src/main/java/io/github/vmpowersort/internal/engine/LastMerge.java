package io.github.vmpowersort.internal.engine;

import io.github.vmpowersort.internal.core.Worker;
import io.github.vmpowersort.internal.merge.MergedRecords;
import io.github.vmpowersort.internal.merge.RecordMerge;
import io.github.vmpowersort.internal.merge.SegmentCombiner;
import io.github.vmpowersort.internal.run.MemoryRun;
import io.github.vmpowersort.internal.run.PageWriter;
import io.github.vmpowersort.internal.run.PagedRun;
import io.github.vmpowersort.internal.store.DiskRun;
import io.github.vmpowersort.spi.ChunkSink;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The merge of all runs, on disk and in memory, that gives a sort's result. It is drained to a sink
 * in whole chunks, or pulled a record at a time.
 *
 * <p>One thread merges. A second that feeds it saves nothing, since a record's cost hardly grows
 * with the number of runs, and two that write one file spin on the kernel's lock.
 */
final class LastMerge {
  private final Runs runs;
  private final Drain drain;
  private final MergePlan plan;
  private final Worker writer;
  private final long bytes;

  /** Null unless the records have yet to go through it. */
  private @Nullable SegmentCombiner combiner;

  private volatile @Nullable RecordMerge merge;
  private volatile long mergedBytes;
  private @Nullable MergedRecords pulled;

  /** After the last record has been added, merges until one more merge can take all runs. */
  LastMerge(Runs runs, Drain drain, int maxOpenFiles, Worker writer) throws IOException {
    this.runs = runs;
    this.drain = drain;
    this.writer = writer;
    plan = new MergePlan(runs, maxOpenFiles);
    drain.prepare();
    drain.endPass();
    makeRoomForReaders();
    combiner = drain.finishCombining();
    makeRoomForReaders();
    narrow();
    bytes = PagedRun.lengthOf(runs.all());
  }

  private void makeRoomForReaders() throws IOException {
    while (!runs.onDisk.isEmpty() && !runs.inMemory.isEmpty()) {
      if (!plan.setAsideKeys(runs.all())) {
        drain.spillAll();
      } else if (runs.allocator.reserveMore(plan.readerPages() + runs.budget.outputPages())) {
        return;
      } else {
        drain.makeRoom(plan.readerPages(), 0);
        drain.endPass();
      }
    }
  }

  private void narrow() throws IOException {
    long start = System.nanoTime();
    while (runs.inMemory.isEmpty()) {
      List<DiskRun> neighbours = plan.nextMerge();
      if (neighbours.isEmpty()) {
        break;
      }
      plan.prepareToRead(neighbours);
      DiskRun merged = runs.mergeToDisk(neighbours, null, writer);
      neighbours.clear();
      neighbours.add(merged);
    }
    runs.tally.addTime(Tally.Phase.MERGING, start);
  }

  /** What the runs hold. */
  long bytes() {
    return bytes;
  }

  /** Any thread may ask. */
  double progress() {
    RecordMerge current = merge;
    return current == null
        ? 0
        : 1 - (double) (mergedBytes - current.bytesRead()) / Math.max(1, bytes);
  }

  private RecordMerge open() {
    plan.prepareToRead(runs.onDisk);
    mergedBytes = PagedRun.lengthOf(runs.all());
    RecordMerge opened = runs.merge(runs.all());
    merge = opened;
    return opened;
  }

  /** Returns the records written. */
  long drainTo(ChunkSink sink) throws IOException {
    long start = System.nanoTime();
    SinkOutput output = new SinkOutput(runs, sink, writer);
    PageWriter out = new PageWriter(runs.allocator, output);
    runs.drain(open(), runs.all().size(), combiner, out);
    output.flush();
    runs.tally.addTime(combiner == null ? Tally.Phase.MERGING : Tally.Phase.COMBINING, start);
    return out.records();
  }

  /** Starts to pull records. A combiner pushes its own, so it first writes them as one run. */
  MergedRecords pull() throws IOException {
    if (combiner != null && runs.onDisk.isEmpty()) {
      long pages = MemoryRun.pagesOf(runs.inMemory);
      long extra =
          runs.allocator.reserveMore(pages + drain.workingPages(runs.inMemory.size())) ? pages : 0;
      drain.complete(new CombinePass(runs, combiner, 0, Long.MAX_VALUE, extra, drain.pageWriter));
    } else if (combiner != null) {
      long start = System.nanoTime();
      plan.prepareToRead(runs.onDisk);
      replaceAllWith(runs.mergeToDisk(runs.all(), combiner, writer));
      runs.tally.addTime(Tally.Phase.COMBINING, start);
    }
    combiner = null;
    runs.tally.addMerge(runs.all().size(), 0);
    pulled = open().allRecords();
    return pulled;
  }

  private void replaceAllWith(DiskRun run) throws IOException {
    runs.onDisk.clear();
    runs.inMemory.clear();
    runs.addSpill(run);
  }

  /**
   * Moves what has not been read from memory to disk. Returns the records to pull from now on, if
   * pulling has begun. The allocator must have retired its pages, which keeps the current record.
   */
  @Nullable MergedRecords spillRest() throws IOException {
    long start = System.nanoTime();
    if (runs.inMemory.isEmpty() && !runs.allocator.holdsGrantedSlabs()) {
      return pulled;
    }
    if (pulled == null) {
      runs.addSpill(runs.mergeToDisk(runs.takeOldest(runs.inMemory.size()), null, writer));
    } else {
      RecordMerge old = Objects.requireNonNull(merge);
      long rest = Math.max(0, mergedBytes - old.bytesRead());
      SpillOutput file = new SpillOutput(runs, rest, rest, writer);
      PageWriter out = new PageWriter(runs.allocator, file);
      MergedRecords.Position position = pulled.drainRestTo(out);
      out.finish();
      old.close();
      replaceAllWith(file.finish(out));
      pulled = open().allRecords();
      pulled.resumeFrom(position);
    }
    runs.tally.addTime(Tally.Phase.SPILLING, start);
    return pulled;
  }

  /** Releases the runs, once all records have been pulled. */
  void endPulling() throws IOException {
    Objects.requireNonNull(merge).close();
  }
}
