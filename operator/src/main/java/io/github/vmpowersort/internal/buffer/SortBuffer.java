package io.github.vmpowersort.internal.buffer;

import static io.github.vmpowersort.internal.record.MemoryRun.bytesOf;

import io.github.vmpowersort.internal.batch.Batch;
import io.github.vmpowersort.internal.batch.RunFormer;
import io.github.vmpowersort.internal.batch.RunKeeper;
import io.github.vmpowersort.internal.core.MergePolicy;
import io.github.vmpowersort.internal.record.CommonStart;
import io.github.vmpowersort.internal.record.KeyOrder;
import io.github.vmpowersort.internal.record.MemoryRun;
import io.github.vmpowersort.internal.record.Page;
import io.github.vmpowersort.internal.record.PageSink;
import io.github.vmpowersort.internal.record.PageStore;
import io.github.vmpowersort.internal.record.PageWriter;
import io.github.vmpowersort.internal.record.Pulse;
import io.github.vmpowersort.internal.record.RunReader;
import io.github.vmpowersort.internal.record.SegmentCombiner;
import io.github.vmpowersort.internal.record.Slices;
import io.github.vmpowersort.internal.record.Worker;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the runs of one map, oldest first: some on disk, and then the rest in memory. Only
 * neighbours ever merge, so equal keys stay in the order in which they came.
 *
 * <p>After a failure it cannot be used again. Its files are the {@link Disk}'s to remove.
 */
public final class SortBuffer implements RunKeeper {
  /**
   * A tree of losers this wide, with a cache line from each run, stays in the first-level cache.
   */
  private static final int MEMORY_FAN_IN = 64;

  /** A spill keeps this part of the buffer ahead of the mapper. */
  private static final int SPILL_LEAD_SHARE = 16;

  /** A smaller output is merged before a second thread has got going. */
  private static final int MIN_SLICED_PAGES = 128;

  private final MemoryBudget budget;
  private final PageStore store;
  private final Slices slices;
  private final Worker writer;
  private final boolean overlap;
  private final @Nullable SegmentCombiner combiner;
  private final RunMerger merger;
  private final RunFormer former;
  private final Batch batch;
  private final SpilledRuns onDisk;
  private final List<MemoryRun> inMemory = new ArrayList<>();

  /** Its runs lie between those on disk and those in memory. */
  private @Nullable GradualSpill spilling;

  private long outputRecords;

  public SortBuffer(
      MemoryBudget budget,
      PageStore store,
      Slices slices,
      KeyOrder order,
      Disk disk,
      Disk.Quota quota,
      @Nullable SegmentCombiner combiner,
      Worker sorter,
      boolean overlap,
      Worker writer,
      Pulse pulse) {
    this.writer = writer;
    this.budget = budget;
    this.store = store;
    this.slices = slices;
    this.combiner = combiner;
    this.overlap = overlap;
    if (combiner != null) {
      store.keepSlabsNarrow();
    }
    CommonStart commonStart = new CommonStart(order, combiner != null);
    merger = new RunMerger(commonStart, store, pulse);
    onDisk = new SpilledRuns(disk, quota, store, merger, writer, budget.writeGroupPages);
    former =
        new RunFormer(
            order,
            commonStart,
            slices,
            budget.batchBytes,
            budget.batchRecords,
            budget.boundsBytes,
            pulse);
    batch = new Batch(former, store, this, sorter, overlap, budget.spillAtBytes);
  }

  /** Where records come in. */
  public Batch batch() {
    return batch;
  }

  @Override
  public void makeRoom(long pages, long spanBytes) throws IOException {
    if (spanBytes > 0) {
      completeSpill();
    } else {
      advanceSpill(pages);
    }
    if (spilling != null) {
      return; // it has made room, though a second look might catch it holding its own share
    }
    if (combiner != null && !hasRoom(pages, spanBytes)) {
      combineMemory();
    }
    if (hasRoom(pages, spanBytes) || inMemory.isEmpty()) {
      return;
    }
    if (combiner != null || spanBytes > 0 || store.hadSpans()) {
      onDisk.spill(inMemory, null);
    } else {
      // Beside the mapper, one thread merges and writes. Otherwise the two can overlap.
      Spill.Builder file = onDisk.newFile(bytesOf(inMemory), overlap ? new Worker(null) : writer);
      spilling = new GradualSpill(new ArrayList<>(inMemory), merger, store, file);
      inMemory.clear();
      advanceSpill(pages);
    }
  }

  /** Returns once a spill that is under way has freed enough pages, or is complete. */
  private void advanceSpill(long pages) throws IOException {
    GradualSpill spill = spilling;
    if (spill == null) {
      return;
    }
    spill.want(
        bytesOf(inMemory) + pages * store.pageBytes() + budget.spillAtBytes / SPILL_LEAD_SHARE);
    if (!overlap) {
      spill.run();
    }
    while (overlap) {
      if (!writer.isBusy() && !startIfBehind(spill)) {
        break;
      }
      if (hasRoom(pages, 0)) {
        return;
      }
      writer.awaitBriefly();
    }
    if (!hasRoom(pages, 0)) {
      spill.flush();
    }
    if (spill.isDrained() || !hasRoom(pages, 0)) {
      completeSpill();
    }
  }

  private boolean startIfBehind(GradualSpill spill) throws IOException {
    writer.await();
    boolean behind = spill.isBehind();
    if (behind) {
      writer.start(spill);
    }
    return behind;
  }

  private void completeSpill() throws IOException {
    if (spilling != null) {
      spilling.want(Long.MAX_VALUE);
      endSpill(spilling);
    }
  }

  private void endSpill(GradualSpill spill) throws IOException {
    writer.await();
    spill.run();
    spilling = null;
    onDisk.add(spill.finish(inMemory));
  }

  /** A merge frees no page of a run until it has read it all, so it needs one more for each run. */
  private boolean hasRoom(long pages, long spanBytes) {
    boolean full = bytesOf(inMemory) >= budget.spillAtBytes;
    return !full && store.makeRoom(pages + inMemory.size() + outputPages(), spanBytes);
  }

  /** What a merge holds on its way to a file: two groups of pages, and one being filled. */
  private int outputPages() {
    return 2 * budget.writeGroupPages + 2;
  }

  @Override
  public void add(MemoryRun run) throws IOException {
    inMemory.add(run);
    if (inMemory.size() <= 2 * MEMORY_FAN_IN) {
      return;
    }
    completeSpill();
    while (inMemory.size() > MEMORY_FAN_IN) {
      long[] lengths = inMemory.stream().mapToLong(MemoryRun::length).toArray();
      MergePolicy.Range range = MergePolicy.nextMerge(lengths, budget.spillAtBytes, MEMORY_FAN_IN);
      mergeInMemory(range.from, range.to, null, Long.MAX_VALUE);
    }
  }

  /** Combines all of memory. The result stays there if it leaves at least half of it free. */
  private void combineMemory() throws IOException {
    if (!inMemory.isEmpty()) {
      long memory = Math.min(budget.spillAtBytes, (long) store.pageCapacity() * store.pageBytes());
      mergeInMemory(0, inMemory.size(), combiner, memory / 2);
      former.forgetBounds();
    }
  }

  /**
   * Replaces some runs with their merge, which goes to disk if it outgrows its limit or the store.
   */
  private void mergeInMemory(int from, int to, @Nullable SegmentCombiner through, long limit)
      throws IOException {
    List<MemoryRun> inputs = new ArrayList<>(inMemory.subList(from, to));
    Overflow sink = new Overflow(from, limit, bytesOf(inputs));
    PageWriter out = merger.merge(inputs, through, sink);
    inMemory.removeAll(inputs);
    if (sink.file != null) {
      onDisk.add(sink.file.finish(out));
    } else if (sink.kept.length() > 0) {
      inMemory.add(from, sink.kept);
    }
  }

  /**
   * Merges until one more merge can take all runs, and returns the bytes that it will read.
   *
   * @param combineLast whether that merge will run the combiner
   */
  public long prepareOutput(int mergeFactor, boolean combineLast) throws IOException {
    store.stopAllocatingAhead();
    if (spilling != null) {
      endSpill(spilling);
    }
    if (combiner != null && !combineLast) {
      combineMemory();
    }
    if (!onDisk.fitBesideMemory(mergeFactor, outputPages())) {
      onDisk.spill(inMemory, combineLast ? combiner : null);
    }
    onDisk.mergeDown(mergeFactor);
    return onDisk.bytes() + bytesOf(inMemory);
  }

  /**
   * The disk space to ask for the output. Like Hadoop, it trusts that a codec will do as before.
   */
  public long outputSpace() {
    return (long) (onDisk.storedShare() * (onDisk.bytes() + bytesOf(inMemory)));
  }

  /** The last merge. */
  public void writeOutput(PageFile output, boolean combine) throws IOException {
    List<RunReader> runs = Spill.readersOf(onDisk.runs);
    runs.addAll(inMemory);
    WriteBehind pages = new WriteBehind(output, writer, store, budget.writeGroupPages);
    long records = merger.merge(runs, combine ? combiner : null, pages).records();
    pages.finish();
    countOutput(records);
  }

  /**
   * Whether two threads can share the last merge, and would gain by it. Each opens every spill, and
   * holds a page of each and one of output.
   */
  public boolean canSliceOutput(int mergeFactor) {
    return overlap
        && combiner == null
        && !store.hadSpans()
        && 2 * onDisk.runs.size() <= mergeFactor
        && store.makeRoom(2L * (onDisk.runs.size() + 1), 0)
        && slices.areWorthSharing(MIN_SLICED_PAGES * (long) store.pageBytes());
  }

  /** The last merge, if it {@link #canSliceOutput can be sliced}. */
  public void writeSlicedOutput(SlicedFile output) throws IOException {
    SlicedMerge merge = new SlicedMerge(slices, onDisk.runs, inMemory, merger, store);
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
    return onDisk.spills;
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

  /** Keeps a merge's pages in memory for as long as they fit, and then turns them into a spill. */
  private final class Overflow implements PageSink {
    private final int olderRuns;
    private final long limit;
    private final long expectedBytes;
    final MemoryRun kept = new MemoryRun(store);
    Spill.@Nullable Builder file;

    Overflow(int olderRuns, long limit, long expectedBytes) {
      this.olderRuns = olderRuns;
      this.limit = limit;
      this.expectedBytes = expectedBytes;
    }

    @Override
    public void accept(Page page) throws IOException {
      if (file != null) {
        file.accept(page);
        return;
      }
      kept.accept(page);
      if (kept.length() > limit || !store.makeRoom(outputPages(), 0)) {
        onDisk.spill(inMemory.subList(0, olderRuns), null);
        file = onDisk.newFile(expectedBytes, writer);
        kept.moveTo(file);
      }
    }
  }
}
