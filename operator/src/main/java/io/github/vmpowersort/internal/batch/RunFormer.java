package io.github.vmpowersort.internal.batch;

import io.github.vmpowersort.internal.core.NotInlined;
import io.github.vmpowersort.internal.core.Pulse;
import io.github.vmpowersort.internal.memory.PageAllocator;
import io.github.vmpowersort.internal.order.Comparisons;
import io.github.vmpowersort.internal.order.LiveOrder;
import io.github.vmpowersort.internal.run.Entry;
import io.github.vmpowersort.internal.run.Links;
import io.github.vmpowersort.internal.run.MemoryRun;
import io.github.vmpowersort.internal.run.PageWriter;
import io.github.vmpowersort.key.KeyComparator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * Writes out a batch sorted by partition and then by key. That is one run, unless the input has
 * long runs of its own that end within the batch. Those stay apart, so that each can be linked to
 * the rest of itself in the batches before and after.
 */
public final class RunFormer {
  /**
   * At most: an entry and a partition in two batches and once more grouped; two entries and two
   * prefixes in the sort; ties.
   */
  public static final int INDEX_BYTES_PER_RECORD = 3 * (8 + 4) + 2 * 8 + 2 * 8 + 8 + 1;

  /** What a form that is written out needs besides, with room for the forms themselves. */
  public static final int FORM_BYTES_PER_RECORD = 8 + 4 + FormSort.ARENA_BYTES_PER_RECORD;

  /** The radix sorts' counts. */
  public static final int TABLE_BYTES = 48 << 10;

  /** What is worth keeping of a partition's latest keys. */
  public static final int MAX_BOUNDS_BYTES_PER_PARTITION = 8 << 10;

  private final LiveOrder order;
  private final PageAllocator allocator;
  private final int partitions;
  private final int batchBytes;
  private final int batchRecords;
  private final Pulse pulse;
  private final Stride stride = new Stride();
  private final PartitionGrouper grouper;
  private final PartitionBounds bounds;

  /** No larger than the segments need, so that its arrays stay in the cache. */
  private SegmentSorter sorter;

  /** An exception from the host's listener is no fault of the form. */
  private boolean withinPulse;

  private long runsFound;
  private long nanos;

  /** For batches of at most {@code batchBytes} and {@code batchRecords}. */
  public RunFormer(
      LiveOrder order,
      PageAllocator allocator,
      int partitions,
      int batchBytes,
      int batchRecords,
      int boundsBytes,
      Pulse pulse) {
    this.order = order;
    this.allocator = allocator;
    this.partitions = partitions;
    this.batchBytes = batchBytes;
    this.batchRecords = batchRecords;
    this.pulse = pulse;
    grouper = new PartitionGrouper(partitions, stride);
    bounds = new PartitionBounds(partitions, boundsBytes);
    sorter = newSorter(0);
  }

  /** Runs that the input had or that were formed, counting linked ones once. */
  public long runsFound() {
    return runsFound;
  }

  /** The time spent in forming runs. */
  public long nanos() {
    return nanos;
  }

  /** Links nothing more to the runs so far, whose keys a combiner may have dropped or changed. */
  public void forgetBounds() {
    bounds.forget();
  }

  /** Takes note of a run whose one key has not been looked at. */
  void noteOversize() {
    bounds.forget();
    runsFound++;
  }

  private SegmentSorter newSorter(int capacity) {
    return new SegmentSorter(order, capacity, batchRecords, this::beat, stride);
  }

  private void beat() throws IOException {
    withinPulse = true;
    pulse.beat();
    withinPulse = false;
  }

  /** Lets go of the index, once no more batches will come. */
  void close() {
    sorter = newSorter(0);
    grouper.clear();
  }

  Staging newStaging() {
    return new Staging(batchBytes, batchRecords);
  }

  int batchRecords() {
    return batchRecords;
  }

  long pagesFor(Staging batch) {
    int segments = (int) Math.min((long) partitions * SegmentSorter.MAX_RUNS_KEPT, batch.size);
    return PageWriter.pagesFor(batch.usedBytes, segments, allocator.pageBytes())
        + SegmentSorter.MAX_RUNS_KEPT
        - 1;
  }

  List<MemoryRun> formRuns(Staging batch) throws IOException {
    long start = System.nanoTime();
    pulse.beat();
    MemoryRun[] runs = new MemoryRun[SegmentSorter.MAX_RUNS_KEPT];
    PageWriter[] writers = new PageWriter[runs.length];
    for (int i = 0; i < runs.length; i++) {
      runs[i] = new MemoryRun(allocator);
      writers[i] = new PageWriter(allocator, runs[i]);
    }
    grouper.group(batch);
    batch.prefetchToRead();
    order.beginBatch(batch.size);
    KeyComparator forLinks = Comparisons.of(order.trusted());
    for (int size = grouper.nextGroup(); size > 0; size = grouper.nextGroup()) {
      writeSegment(batch, size, forLinks, writers);
    }
    stride.advance(batch.size);
    List<MemoryRun> formed = new ArrayList<>();
    for (int i = 0; i < runs.length; i++) {
      writers[i].finish();
      runs[i].describe(writers[i]);
      if (runs[i].length() > 0) {
        formed.add(runs[i]);
      }
    }
    nanos += System.nanoTime() - start;
    return formed;
  }

  @NotInlined
  private void writeSegment(Staging batch, int size, KeyComparator forLinks, PageWriter[] writers)
      throws IOException {
    if (sorter.entries.length < size) {
      sorter = newSorter(0); // the budget has no room for both
      sorter = newSorter(batch.whenFull(size));
    }
    int runs = sortSegment(batch, size);
    runsFound += sorter.runsMerged();
    long[] entries = sorter.entries;
    for (int run = 0, from = 0; run < runs; from = sorter.runEnd(run++)) {
      int to = sorter.runEnd(run);
      int first = Entry.recordFrom(entries[from]);
      int last = Entry.recordFrom(entries[to - 1]);
      int directions = bounds.advance(forLinks, grouper.partition, batch.bytes, first, last);
      runsFound += directions == Links.AFTER || directions == Links.BEFORE ? 0 : 1;
      writers[run].beginSegment(grouper.partition, Links.ofPart(directions));
      for (int at = from; at < to; at += stride.length()) {
        copy(batch.bytes, entries, at, stride.end(at, to), writers[run]);
      }
    }
  }

  private int sortSegment(Staging batch, int size) throws IOException {
    while (true) {
      try {
        grouper.copyGroup(sorter.entries);
        for (int at = 0; at < size && batch.hasScatteredKeys(); at += stride.length()) {
          batch.prefetchKeys(sorter.entries, at, stride.end(at, size));
        }
        int runs = sorter.sort(batch.bytes, size);
        order.audit(batch.bytes, sorter.entries, size);
        return runs;
      } catch (RuntimeException e) {
        if (withinPulse) {
          throw e;
        }
        order.fallBack(e); // which returns at most once
        int capacity = sorter.entries.length;
        sorter = newSorter(0);
        sorter = newSorter(capacity);
      }
    }
  }

  @NotInlined
  private static void copy(byte[] bytes, long[] entries, int from, int to, PageWriter out)
      throws IOException {
    for (int i = from; i < to; i++) {
      out.append(bytes, Entry.recordFrom(entries[i]), Entry.recordTo(entries[i]));
    }
  }
}
