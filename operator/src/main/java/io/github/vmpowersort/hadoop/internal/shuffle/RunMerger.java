package io.github.vmpowersort.hadoop.internal.shuffle;

import io.github.vmpowersort.hadoop.internal.combine.JobCombiner;
import io.github.vmpowersort.internal.engine.Orders;
import io.github.vmpowersort.internal.memory.PageAllocator;
import io.github.vmpowersort.internal.merge.RecordMerge;
import io.github.vmpowersort.internal.merge.SegmentCombiner;
import io.github.vmpowersort.internal.order.LiveOrder;
import io.github.vmpowersort.internal.run.Chunk;
import io.github.vmpowersort.internal.run.RunReader;
import io.github.vmpowersort.key.KeyOrder;
import io.github.vmpowersort.spi.Combiner;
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
import org.slf4j.LoggerFactory;

/** Carries out merges, one at a time: to disk, or into the reducer. */
final class RunMerger {
  /** One page is filled while the one before is written. */
  private static final int OUTPUT_PAGES = 2;

  private final SegmentStore store;
  private final int shortestMerge;
  private final Reporter reporter;
  private final LiveOrder order;
  private volatile boolean cancelled;

  RunMerger(SegmentStore store, KeyOrder keyOrder, ShuffleBudget budget, Reporter reporter) {
    shortestMerge = budget.shortestMerge;
    this.store = store;
    this.reporter = reporter;
    order = Orders.open(keyOrder, LoggerFactory.getLogger(RunMerger.class)::warn);
  }

  /**
   * Merges each list of neighbours into a segment of one new file, or copies a short list's runs to
   * segments of their own, and tells {@code replace} as soon as it has. The new runs can be read
   * once this method has returned normally.
   */
  void mergeToDisk(List<List<Run>> merges, boolean combine, BiConsumer<List<Run>, Run> replace)
      throws IOException {
    // As in stock, only the old API's combiner runs on the reduce side.
    Combiner jobs = combine ? JobCombiner.ofOldApi(store.job, reporter) : null;
    SegmentCombiner combiner = jobs == null ? null : new SegmentCombiner(jobs);
    int pageBytes = Math.min(Chunk.MAX_PAGE_BYTES, store.bufferBytes);
    PageAllocator pages = new PageAllocator((long) OUTPUT_PAGES * pageBytes, pageBytes);
    RunFile file = store.newFile(merges.stream().mapToLong(RunTable::bytesOf).sum());
    // A well-filled page is larger than the stream's buffer, and so is not copied into it.
    try (FSDataOutputStream output = store.disk.create(file.path, true, pageBytes / 2);
        NewSegments segments = new NewSegments(store, output, file.path)) {
      for (List<Run> neighbours : merges) {
        if (neighbours.size() < shortestMerge && neighbours.stream().allMatch(Run::inMemory)) {
          for (Run run : neighbours) {
            IndexRecord segment = copy((FetchedRun) run, output, file);
            replace.accept(List.of(run), new DiskSegment(run.firstMap, store, file, segment));
          }
          continue;
        }
        IndexRecord segment = segments.write(start(neighbours), combiner, pages);
        replace.accept(
            neighbours, new DiskSegment(neighbours.get(0).firstMap, store, file, segment));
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
