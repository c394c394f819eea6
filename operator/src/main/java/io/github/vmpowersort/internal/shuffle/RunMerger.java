package io.github.vmpowersort.internal.shuffle;

import io.github.vmpowersort.internal.combine.Combiner;
import io.github.vmpowersort.internal.keys.KeyOrders;
import io.github.vmpowersort.internal.record.Chunk;
import io.github.vmpowersort.internal.record.KeyOrder;
import io.github.vmpowersort.internal.record.Page;
import io.github.vmpowersort.internal.record.PageStore;
import io.github.vmpowersort.internal.record.PageWriter;
import io.github.vmpowersort.internal.record.RecordMerge;
import io.github.vmpowersort.internal.record.RunReader;
import io.github.vmpowersort.internal.record.SegmentCombiner;
import io.github.vmpowersort.internal.spill.SegmentWriter;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.mapred.IndexRecord;
import org.apache.hadoop.mapred.Reporter;
import org.apache.hadoop.mapreduce.security.IntermediateEncryptedStream;
import org.jspecify.annotations.Nullable;

/** Carries out merges, one at a time: to disk, or into the reducer. */
final class RunMerger {
  /** One page is filled while the one before is written. */
  private static final int OUTPUT_PAGES = 2;

  private final RunStore store;
  private final int shortestMerge;
  private final Reporter reporter;
  private final KeyOrder order;
  private volatile boolean cancelled;

  RunMerger(RunStore store, ShuffleBudget budget, Reporter reporter) {
    shortestMerge = budget.shortestMerge;
    this.store = store;
    this.reporter = reporter;
    order = KeyOrders.of(store.job);
  }

  /**
   * Merges each list of neighbours into a segment of one new file, or copies a short list's runs to
   * segments of their own, and tells {@code replace} as soon as it has. The new runs can be read
   * once this method has returned normally.
   */
  void mergeToDisk(List<List<Run>> merges, boolean combine, BiConsumer<List<Run>, Run> replace)
      throws IOException {
    // As in stock, only the old API's combiner runs on the reduce side.
    SegmentCombiner combiner = combine ? Combiner.ofOldApi(store.job, reporter) : null;
    int pageBytes = Math.min(Chunk.MAX_PAGE_BYTES, store.bufferBytes);
    PageStore pages =
        new PageStore(
            (long) OUTPUT_PAGES * (pageBytes + PageStore.OVERHEAD_BYTES), pageBytes, OUTPUT_PAGES);
    RunFile file = store.newFile(merges.stream().mapToLong(RunTable::bytesOf).sum());
    // A well-filled page is larger than the stream's buffer, and so is not copied into it.
    try (FSDataOutputStream output = store.disk.create(file.path, true, pageBytes / 2);
        SegmentWriter segments = new SegmentWriter(store.job, output, file.path, store.codec)) {
      for (List<Run> neighbours : merges) {
        if (neighbours.size() < shortestMerge && neighbours.stream().allMatch(Run::inMemory)) {
          for (Run run : neighbours) {
            IndexRecord segment = copy((FetchedRun) run, output, file);
            replace.accept(List.of(run), new DiskRun(run.firstMap, store, file, segment));
          }
          continue;
        }
        IndexRecord segment = write(start(neighbours), combiner, pages, segments);
        replace.accept(neighbours, new DiskRun(neighbours.get(0).firstMap, store, file, segment));
      }
    } finally {
      file.release();
    }
  }

  private IndexRecord copy(FetchedRun run, FSDataOutputStream output, RunFile file)
      throws IOException {
    pulse();
    long start = output.getPos();
    if (store.cryptoPadding == 0) {
      run.copyTo(output);
    } else {
      try (OutputStream encrypted =
          IntermediateEncryptedStream.wrapIfNecessary(store.job, output, false, file.path)) {
        run.copyTo(encrypted);
      }
    }
    return new IndexRecord(start, run.bytes + store.cryptoPadding, output.getPos() - start);
  }

  private static IndexRecord write(
      RecordMerge merge,
      @Nullable SegmentCombiner combiner,
      PageStore pages,
      SegmentWriter segments)
      throws IOException {
    PageWriter writer = new PageWriter(pages, page -> writePage(page, pages, segments));
    segments.begin();
    if (merge.nextPartition()) {
      if (combiner == null) {
        merge.drainTo(writer);
      } else {
        combiner.combine(merge.records(), writer);
      }
    }
    writer.finish();
    return segments.end();
  }

  private static void writePage(Page page, PageStore pages, SegmentWriter segments)
      throws IOException {
    Chunk chunk = new Chunk();
    for (int header = page.from; header < page.to; header = chunk.to()) {
      chunk.read(page.bytes, header);
      segments.write(page.bytes, chunk.from(), chunk.to());
    }
    pages.give(page);
  }

  ReduceInput mergeForReducer(List<Run> runs) throws IOException {
    return new ReduceInput(start(runs), runs, store.job);
  }

  /** Makes the merge that is under way fail soon, and any later one too. */
  void cancel() {
    cancelled = true;
  }

  private RecordMerge start(List<Run> runs) {
    List<RunReader> readers = new ArrayList<>();
    for (Run run : runs) {
      readers.add(run.open());
    }
    return new RecordMerge(readers, order, this::pulse);
  }

  private void pulse() throws InterruptedIOException {
    if (cancelled || Thread.currentThread().isInterrupted()) {
      throw new InterruptedIOException("Interrupted while merging map outputs");
    }
    reporter.progress();
  }
}
