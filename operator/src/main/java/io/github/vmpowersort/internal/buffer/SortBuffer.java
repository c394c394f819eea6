package io.github.vmpowersort.internal.buffer;

import static io.github.vmpowersort.internal.record.MemoryRun.bytesOf;

import io.github.vmpowersort.internal.batch.Batch;
import io.github.vmpowersort.internal.batch.RunFormer;
import io.github.vmpowersort.internal.detach.DetachedValues;
import io.github.vmpowersort.internal.detach.Reattacher;
import io.github.vmpowersort.internal.detach.RecordSink;
import io.github.vmpowersort.internal.record.CommonStart;
import io.github.vmpowersort.internal.record.KeyOrder;
import io.github.vmpowersort.internal.record.PageStore;
import io.github.vmpowersort.internal.record.Pulse;
import io.github.vmpowersort.internal.record.RunReader;
import io.github.vmpowersort.internal.record.SegmentCombiner;
import io.github.vmpowersort.internal.record.Slices;
import io.github.vmpowersort.internal.record.Worker;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the runs of one map, oldest first: some on disk, and then the rest in memory. Only
 * neighbours ever merge, so equal keys stay in the order in which they came.
 *
 * <p>After a failure it cannot be used again. Its files are the {@link Disk}'s to remove.
 */
public final class SortBuffer {
  /** A smaller output is merged before a second thread has got going. */
  private static final int MIN_SLICED_PAGES = 128;

  private final MemoryBudget budget;
  private final PageStore store;
  private final Slices slices;
  private final KeyOrder order;
  private final Worker writer;
  private final boolean overlap;
  private final @Nullable SegmentCombiner combiner;
  private final RunMerger merger;
  private final RunFormer former;
  private final Batch batch;
  private final SpilledRuns onDisk;
  private final BufferedRuns buffered;
  private final DetachedValues detached;
  private final HeldValues heldValues;
  private final Pulse pulse;
  private long outputRecords;

  public SortBuffer(
      MemoryBudget budget,
      PageStore store,
      Slices slices,
      KeyOrder order,
      Disk disk,
      Disk.Quota quota,
      @Nullable SegmentCombiner combiner,
      Workers workers,
      Pulse pulse) {
    writer = workers.writer;
    this.budget = budget;
    this.store = store;
    this.slices = slices;
    this.order = order;
    this.combiner = combiner;
    this.pulse = pulse;
    overlap = workers.overlap;
    if (combiner != null) {
      store.keepSlabsNarrow();
    }
    CommonStart commonStart = new CommonStart(order, combiner != null);
    merger = new RunMerger(commonStart, store, pulse);
    onDisk = new SpilledRuns(disk, quota, store, merger, writer, budget);
    former =
        new RunFormer(
            order,
            commonStart,
            slices,
            budget.batchBytes,
            budget.batchRecords,
            budget.boundsBytes,
            pulse);
    boolean mayDetach = combiner == null && disk.takesValues();
    detached = new DetachedValues(store, mayDetach, budget.batchBytes, budget.valueGroupBytes);
    heldValues = new HeldValues(disk, onDisk, writer, pulse);
    buffered =
        new BufferedRuns(budget, store, onDisk, heldValues, merger, former, combiner, workers);
    batch =
        new Batch(former, store, buffered, detached, workers.sorter, overlap, budget.spillAtBytes);
  }

  /** Where records come in. */
  public Batch batch() {
    return batch;
  }

  /** Returns once all records are in runs, and nothing is being spilled or combined. */
  public void finishInput() throws IOException {
    batch.finish();
    buffered.settle();
  }

  /**
   * Whether the last merge runs the combiner, if there is one. If not, all spills have passed it,
   * and what is in memory passes it first.
   */
  public boolean combinesLast() {
    return spills() == 0 || combiner == null || combiner.mayRunAgain();
  }

  /**
   * After {@link #finishInput}, merges until one more merge can take all runs, and returns the
   * bytes that it will read.
   *
   * @param combineLast whether that merge will run the combiner
   */
  public long prepareOutput(int mergeFactor, boolean combineLast) throws IOException {
    if (combiner != null && !combineLast) {
      buffered.combineRest();
    }
    if (!onDisk.fitBesideMemory(mergeFactor, budget.outputPages())) {
      onDisk.spill(buffered.inMemory, combineLast ? combiner : null);
    }
    onDisk.mergeDown(mergeFactor);
    return runBytes();
  }

  private long runBytes() {
    return onDisk.bytes() + bytesOf(buffered.inMemory) + detached.bytes();
  }

  /**
   * The disk space to ask for the output. Like Hadoop, it trusts that a codec will do as before.
   */
  public long outputSpace() {
    return (long) (onDisk.storedShare() * runBytes());
  }

  /** The last merge, if all records are whole. */
  public void writeOutput(PageFile output, boolean combine) throws IOException {
    WriteBehind pages = new WriteBehind(output, writer, store, budget.writeGroupPages);
    long records = merger.merge(allRuns(), combine ? combiner : null, pages).records();
    pages.flush();
    countOutput(records);
  }

  public boolean hasDetachedValues() {
    return !detached.isEmpty();
  }

  /** The last merge, if it {@link #hasDetachedValues has detached values}. */
  public void writeReattached(RecordSink output) throws IOException {
    Reattacher whole = new Reattacher(detached, store, output, pulse);
    countOutput(merger.merge(allRuns(), null, whole).records());
    heldValues.free();
  }

  private List<RunReader> allRuns() {
    List<RunReader> runs = Spill.readersOf(onDisk.runs);
    runs.addAll(buffered.inMemory);
    return runs;
  }

  /**
   * Whether two threads can share the last merge, and would gain by it. Each opens every spill, and
   * holds a page of each and one of output.
   */
  public boolean canSliceOutput(int mergeFactor) {
    return overlap
        && combiner == null
        && !store.hadSpans()
        && mergingOutweighsWriting()
        && 2 * onDisk.runs.size() <= mergeFactor
        && store.makeRoom(2L * (onDisk.runs.size() + 1), 0)
        && slices.areWorthSharing(MIN_SLICED_PAGES * (long) store.pageBytes());
  }

  /** If not, a second thread would mostly spin on the kernel's lock of the file. */
  private boolean mergingOutweighsWriting() {
    return runBytes() / Math.max(1, batch.records()) < order.bytesWrittenPerMergeStep();
  }

  /** The last merge, if it {@link #canSliceOutput can be sliced}. */
  public void writeSlicedOutput(SlicedFile output) throws IOException {
    SlicedMerge merge = new SlicedMerge(slices, onDisk.runs, buffered.inMemory, merger, store);
    countOutput(merge.writeTo(output, writer));
  }

  private void countOutput(long records) {
    outputRecords = records;
    if (combiner == null && records != batch.records()) {
      throw new IllegalStateException(
          batch.records() + " records came in, but " + records + " went out");
    }
  }

  public int spills() {
    return onDisk.spills();
  }

  /** Records written to files, once for each time. */
  public long recordsWritten() {
    return onDisk.recordsWritten + outputRecords;
  }

  public long runsFound() {
    return former.runsFound();
  }

  public long merges() {
    return merger.merges;
  }

  public long pagesRelinked() {
    return merger.pagesRelinked;
  }

  public long peakBytes() {
    return budget.fixedBytes + store.peakBytes();
  }
}
