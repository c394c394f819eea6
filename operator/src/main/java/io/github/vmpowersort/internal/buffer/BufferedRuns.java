package io.github.vmpowersort.internal.buffer;

import static io.github.vmpowersort.internal.record.MemoryRun.bytesOf;

import io.github.vmpowersort.internal.batch.RunFormer;
import io.github.vmpowersort.internal.batch.RunKeeper;
import io.github.vmpowersort.internal.core.MergePolicy;
import io.github.vmpowersort.internal.detach.ValueGroup;
import io.github.vmpowersort.internal.record.MemoryRun;
import io.github.vmpowersort.internal.record.PageStore;
import io.github.vmpowersort.internal.record.PageWriter;
import io.github.vmpowersort.internal.record.SegmentCombiner;
import io.github.vmpowersort.internal.record.SpanSizes;
import io.github.vmpowersort.internal.record.Worker;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The runs of a map that are in memory. It makes room for more by combining or spilling them. */
final class BufferedRuns implements RunKeeper {
  /**
   * A tree of losers this wide, with a cache line from each run, stays in the first-level cache.
   */
  private static final int MEMORY_FAN_IN = 64;

  /** A spill keeps this part of the buffer ahead of the mapper. */
  private static final int SPILL_LEAD_SHARE = 16;

  private final MemoryBudget budget;
  private final PageStore store;
  private final SpilledRuns onDisk;
  private final HeldValues values;
  private final RunMerger merger;
  private final RunFormer former;
  private final @Nullable SegmentCombiner combiner;
  private final Worker writer;
  private final Worker assistant;
  private final boolean overlap;

  /** Oldest first. */
  final List<MemoryRun> inMemory = new ArrayList<>();

  /** Noted between batches, so that what is combined together does not depend on timing. */
  private boolean combinesOnce;

  /** Its runs lie between those on disk and those in memory. */
  private @Nullable GradualSpill spilling;

  /** The same, in a job with a combiner. */
  private @Nullable BackgroundCombine combining;

  BufferedRuns(
      MemoryBudget budget,
      PageStore store,
      SpilledRuns onDisk,
      HeldValues values,
      RunMerger merger,
      RunFormer former,
      @Nullable SegmentCombiner combiner,
      Workers workers) {
    this.budget = budget;
    this.store = store;
    this.onDisk = onDisk;
    this.values = values;
    this.merger = merger;
    this.former = former;
    this.combiner = combiner;
    writer = workers.writer;
    assistant = workers.assistant;
    overlap = workers.overlap;
    expectBatch();
  }

  @Override
  public void makeRoom(long pages, long spanBytes) throws IOException {
    if (!values.isEmpty() && evictForRoom(pages, spanBytes)) {
      return;
    }
    if (spanBytes > 0) {
      completeSpill();
    } else {
      advanceSpill(pages);
    }
    if (spilling != null) {
      return; // it has made room, though a second look might catch it holding its own share
    }
    if (combiner != null && combineForRoom(combiner, pages, spanBytes)) {
      return;
    }
    if (hasRoom(pages, spanBytes) || inMemory.isEmpty()) {
      return;
    }
    if (combiner != null || involvesSpans(spanBytes)) {
      onDisk.spill(inMemory, null);
    } else {
      long bytes = bytesOf(inMemory);
      Spill.Builder file =
          overlap
              ? onDisk.newOverlappedFile(bytes, leadBytes(), assistant)
              : onDisk.newFile(bytes, writer);
      spilling = new GradualSpill(new ArrayList<>(inMemory), merger, store, file);
      inMemory.clear();
      advanceSpill(pages);
    }
  }

  /** Detached values go before any run. Returns false if all have gone, and that was too little. */
  private boolean evictForRoom(long pages, long spanBytes) throws IOException {
    completeSpill();
    if (hasRoom(pages, spanBytes)) {
      return true;
    }
    while (!values.isEmpty()) {
      values.evictOldest();
      if (hasRoom(pages, spanBytes)) {
        values.startOnOldest(); // so that the writer keeps a group ahead of the mapper
        return true;
      }
    }
    return false;
  }

  /** Returns once a spill that is under way has freed enough pages, or is complete. */
  private void advanceSpill(long pages) throws IOException {
    GradualSpill spill = spilling;
    if (spill == null) {
      return;
    }
    spill.want(bytesOf(inMemory) + pages * store.pageBytes() + leadBytes());
    if (!overlap) {
      spill.run();
    }
    while (overlap) {
      if (!writer.isBusy() && !startIfBehind(spill)) {
        break;
      }
      // The page kept for each newer run is idle until the spill ends, so the spill may use it.
      if (hasRoom(pages + Math.max(0, spill.gatheredPages() - inMemory.size()), 0)) {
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

  private long leadBytes() {
    return budget.spillAtBytes / SPILL_LEAD_SHARE;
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

  /** Returns true if a combine that is still to be ended has made the room. */
  private boolean combineForRoom(SegmentCombiner through, long pages, long spanBytes)
      throws IOException {
    if (advanceCombine(pages, spanBytes)) {
      return true;
    }
    if (hasRoom(pages, spanBytes) || inMemory.isEmpty()) {
      return false;
    }
    if (!overlap || involvesSpans(spanBytes)) {
      combineMemory();
      return false;
    }
    List<MemoryRun> runs = new ArrayList<>(inMemory);
    inMemory.clear();
    former.forgetBounds();
    combining =
        new BackgroundCombine(
            runs, through, merger, store, onDisk, keptLimit(), budget.outputPages());
    writer.start(combining);
    return advanceCombine(pages, spanBytes);
  }

  /** Returns true once a combine that is under way has ceded the room, or else ends it. */
  private boolean advanceCombine(long pages, long spanBytes) throws IOException {
    if (combining != null && !involvesSpans(spanBytes) && awaitCeded(combining, pages)) {
      return true;
    }
    endCombining();
    return false;
  }

  private boolean involvesSpans(long spanBytes) {
    return spanBytes > 0 || store.hadSpans();
  }

  /**
   * Waits for pages that {@link #hasRoom} would also grant after the combine, whatever its result.
   * Memory is then combined at the same records as if the mapper had waited.
   */
  private boolean awaitCeded(BackgroundCombine combine, long pages) throws IOException {
    if (bytesOf(inMemory) + keptLimit() >= budget.spillAtBytes) {
      return false;
    }
    long wanted = MemoryRun.unreadPagesOf(inMemory) + pages + inMemory.size() + 1;
    while (!combine.hasCeded(wanted) && writer.isBusy()) {
      writer.awaitBriefly();
    }
    if (!writer.isBusy()) {
      writer.await(); // so that a combiner's failure stops the mapper now
    }
    return combine.hasCeded(wanted) && !store.hadSpans();
  }

  private void endCombining() throws IOException {
    BackgroundCombine ending = combining;
    if (ending != null) {
      writer.await();
      combining = null;
      ending.finish(inMemory);
    }
  }

  /** A merge frees no page of a run until it has read it all, so it needs one more for each run. */
  private boolean hasRoom(long pages, long spanBytes) {
    boolean full = bytesOf(inMemory) + values.bytes() >= budget.spillAtBytes;
    long allPages = pages + inMemory.size() + budget.outputPages();
    return !full && store.makeRoom(allPages, SpanSizes.roomFor(spanBytes));
  }

  @Override
  public void add(MemoryRun run, @Nullable ValueGroup detached) throws IOException {
    if (detached != null) {
      detached.follow(run);
      values.add(detached);
    }
    inMemory.add(run);
    if (inMemory.size() >= 2 * MEMORY_FAN_IN) {
      endCombining(); // its result is a run too
    }
    if (inMemory.size() <= 2 * MEMORY_FAN_IN) {
      return;
    }
    completeSpill();
    if (combinesOnce) {
      combineMemory(); // a plain merge might overflow to disk, where all must have been combined
    }
    while (inMemory.size() > MEMORY_FAN_IN) {
      long[] lengths = inMemory.stream().mapToLong(MemoryRun::length).toArray();
      MergePolicy.Range range = MergePolicy.nextMerge(lengths, budget.spillAtBytes, MEMORY_FAN_IN);
      mergeInMemory(range.from, range.to, null, Long.MAX_VALUE);
    }
  }

  private void combineMemory() throws IOException {
    combineMemory(keptLimit());
  }

  /** The last combine before a merge that runs none, so its result may stay in any case. */
  void combineRest() throws IOException {
    combineMemory(halfOfMemory());
  }

  private void combineMemory(long limit) throws IOException {
    if (!inMemory.isEmpty()) {
      mergeInMemory(0, inMemory.size(), combiner, limit);
      former.forgetBounds();
    }
  }

  @Override
  public void expectBatch() {
    combinesOnce = combiner != null && !combiner.mayRunAgain();
  }

  /** What the combiner leaves stays in memory if it takes at most half, and may meet it again. */
  private long keptLimit() {
    return combinesOnce ? 0 : halfOfMemory();
  }

  private long halfOfMemory() {
    return Math.min(budget.spillAtBytes, (long) store.pageCapacity() * store.pageBytes()) / 2;
  }

  /**
   * Replaces some runs with their merge, which goes to disk if it outgrows its limit or the store.
   */
  private void mergeInMemory(int from, int to, @Nullable SegmentCombiner through, long limit)
      throws IOException {
    List<MemoryRun> inputs = new ArrayList<>(inMemory.subList(from, to));
    Overflow sink =
        new Overflow(store, limit) {
          @Override
          boolean hasRoom() {
            return store.makeRoom(budget.outputPages(), 0);
          }

          @Override
          Spill.Builder newFile() throws IOException {
            onDisk.spill(inMemory.subList(0, from), null);
            return onDisk.newFile(bytesOf(inputs), writer);
          }
        };
    PageWriter out = merger.merge(inputs, through, sink);
    inMemory.removeAll(inputs);
    sink.deliver(out, onDisk, inMemory, from);
  }

  /** Says that no more runs will come. Each is then either in {@link #inMemory} or on disk. */
  void settle() throws IOException {
    store.stopAllocatingAhead();
    endCombining();
    if (!values.isEmpty() || values.hasEvicted()) {
      // Only the comparator would order the two halves of a run, and its values are read in turn.
      completeSpill();
    } else if (spilling != null) {
      endSpill(spilling);
    }
    values.settle();
    // Plans for merging spills count on all of the memory.
    while (!onDisk.runs.isEmpty() && !values.isEmpty()) {
      values.evictOldest();
    }
  }
}
