package io.github.vmpowersort.hadoop.internal.shuffle;

import io.github.vmpowersort.hadoop.internal.combine.JobCombiner;
import io.github.vmpowersort.internal.engine.Orders;
import io.github.vmpowersort.internal.memory.Page;
import io.github.vmpowersort.internal.memory.PageAllocator;
import io.github.vmpowersort.internal.merge.RecordMerge;
import io.github.vmpowersort.internal.merge.SegmentCombiner;
import io.github.vmpowersort.internal.order.LiveOrder;
import io.github.vmpowersort.internal.run.Chunk;
import io.github.vmpowersort.internal.run.PageWriter;
import io.github.vmpowersort.internal.run.RunReader;
import io.github.vmpowersort.key.KeyOrder;
import io.github.vmpowersort.spi.Combiner;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.apache.hadoop.mapred.Reporter;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Carries out merges, one at a time: to disk, or into the reducer. */
final class RunMerger {
  private static final Logger LOG = LoggerFactory.getLogger(RunMerger.class);

  /** One page is filled while the one before is written. */
  private static final int OUTPUT_PAGES = 2;

  private final SegmentStore store;
  private final KeySample sample;
  private final int shortestMerge;
  private final Reporter reporter;
  private final LiveOrder order;
  private final ShuffleReport report;
  private final ReadAudit audit;
  private volatile boolean cancelled;

  RunMerger(
      SegmentStore store,
      KeyOrder keyOrder,
      KeySample sample,
      ShuffleBudget budget,
      Reporter reporter) {
    this.store = store;
    this.sample = sample;
    this.reporter = reporter;
    shortestMerge = budget.shortestCompressedMerge;
    order = Orders.open(keyOrder, LOG::warn);
    report = new ShuffleReport(order);
    audit = new ReadAudit(order, report);
  }

  /**
   * Writes each stretch of neighbours in memory to one new file, and tells {@code replace} as soon
   * as it has. The new runs can be read once this method has returned normally.
   */
  void spill(List<List<Run>> stretches, boolean combine, BiConsumer<List<Run>, Run> replace)
      throws IOException {
    long start = System.nanoTime();
    long combiningBefore = report.combiningNanos;
    // As in stock, only the old API's combiner runs on the reduce side.
    Combiner jobs = combine ? JobCombiner.ofOldApi(store.job, reporter) : null;
    SegmentCombiner combiner = jobs == null ? null : new SegmentCombiner(jobs);
    RunFile name = store.newFile(stretches.stream().mapToLong(RunTable::bytesOf).sum());
    try (SegmentFile file = new SegmentFile(store, name)) {
      PageAllocator pages = newPages();
      for (List<Run> stretch : stretches) {
        if (stretch.size() >= (anyCompressed(stretch) ? shortestMerge : 2)) {
          replace.accept(stretch, merge(stretch, combiner, pages, file));
          continue;
        }
        for (Run run : stretch) {
          pulse();
          replace.accept(List.of(run), ((FetchedRun) run).copyTo(file));
        }
      }
      file.finish();
    } finally {
      name.release();
    }
    report.spills++;
    report.spillingNanos += System.nanoTime() - start - (report.combiningNanos - combiningBefore);
  }

  /** Merges neighbours on disk into a new file, and otherwise does as {@link #spill}. */
  void mergeOnDisk(List<Run> neighbours, BiConsumer<List<Run>, Run> replace) throws IOException {
    long start = System.nanoTime();
    RunFile name =
        store.newFile(neighbours.stream().mapToLong(run -> ((DiskSegment) run).storedBytes).sum());
    try (SegmentFile file = new SegmentFile(store, name)) {
      replace.accept(neighbours, merge(neighbours, null, newPages(), file));
      file.finish();
    } finally {
      name.release();
    }
    report.mergingNanos += System.nanoTime() - start;
  }

  /** A page is no larger than a read buffer, as {@link Survey#longestKey} needs. */
  private PageAllocator newPages() {
    int pageBytes = Math.min(Chunk.MAX_PAGE_BYTES, store.bufferBytes);
    return new PageAllocator((long) OUTPUT_PAGES * pageBytes, pageBytes);
  }

  private static boolean anyCompressed(List<Run> runs) {
    return runs.stream().anyMatch(run -> run.compressed);
  }

  private Run merge(
      List<Run> runs, @Nullable SegmentCombiner combiner, PageAllocator pages, SegmentFile file)
      throws IOException {
    RecordMerge merge = start(runs);
    MergeOutput output = new MergeOutput(file, pages);
    PageWriter out = new PageWriter(pages, output::write);
    file.beginRecords(anyCompressed(runs));
    if (combiner == null) {
      merge.drainTo(out, Long.MAX_VALUE);
    } else {
      long start = System.nanoTime();
      combiner.combine(merge, out);
      report.combiningNanos += System.nanoTime() - start;
    }
    out.finish();
    return file.endRecords(runs.get(0).firstMap, output.longestKey);
  }

  ReduceInput mergeForReducer(List<Run> runs) throws IOException {
    long start = System.nanoTime();
    RecordMerge merge = start(runs);
    merge.nextPartition();
    report.mergingNanos += System.nanoTime() - start;
    return new ReduceInput(merge.records(), runs, store.job, report);
  }

  /** Makes the merge that is under way fail soon, and any later one too. */
  void cancel() {
    cancelled = true;
  }

  /** Until there are keys enough for a trial, a form stays on probation and merges do without. */
  private RecordMerge start(List<Run> runs) {
    List<byte[]> keys = sample.take();
    if (!keys.isEmpty()) {
      OrderTrial.run(order, keys);
    }
    List<RunReader> readers = new ArrayList<>();
    int previousMap = -1;
    for (Run run : runs) {
      assert run.firstMap > previousMap : "equal keys must come in map order";
      previousMap = run.firstMap;
      readers.add(audit.watching(run));
    }
    return new RecordMerge(readers, order, this::pulse);
  }

  private void pulse() throws InterruptedIOException {
    if (cancelled || Thread.currentThread().isInterrupted()) {
      throw new InterruptedIOException("Interrupted while merging map outputs");
    }
    reporter.progress();
  }

  /**
   * Writes a merge's pages. It looks for the longest key anew, since a combiner may change keys.
   */
  private final class MergeOutput {
    private final SegmentFile file;
    private final PageAllocator pages;
    private final Chunk chunk = new Chunk();
    int longestKey;

    MergeOutput(SegmentFile file, PageAllocator pages) {
      this.file = file;
      this.pages = pages;
    }

    void write(Page page) throws IOException {
      for (int header = page.from; header < page.to; header = chunk.to) {
        chunk.read(page.bytes, header);
        longestKey = Math.max(longestKey, Survey.longestKey(chunk));
        report.recordsWritten += chunk.records;
        file.write(chunk);
      }
      pages.release(page);
    }
  }
}
