package io.github.vmpowersort.internal.batch;

import io.github.vmpowersort.internal.core.NotInlined;
import io.github.vmpowersort.internal.record.Chunk;
import io.github.vmpowersort.internal.record.CommonStart;
import io.github.vmpowersort.internal.record.KeyOrder;
import io.github.vmpowersort.internal.record.Links;
import io.github.vmpowersort.internal.record.OpaqueOrder;
import io.github.vmpowersort.internal.record.Page;
import io.github.vmpowersort.internal.record.PageWriter;
import io.github.vmpowersort.internal.record.Pulse;
import io.github.vmpowersort.internal.record.Slices;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Writes out a batch sorted by partition and then by key. */
public final class RunFormer {
  /**
   * At most: an entry and a partition in two batches and once more grouped; two entries and two
   * prefixes in the sort; ties.
   */
  public static final int INDEX_BYTES_PER_RECORD = 3 * (8 + 4) + 2 * 8 + 2 * 8 + 8 + 1;

  /** The radix sorts' counts. */
  public static final int TABLE_BYTES = 48 << 10;

  /** What is worth keeping of a partition's latest keys. */
  public static final int MAX_BOUNDS_BYTES_PER_PARTITION = 8 << 10;

  private final Slices slices;
  private final int batchBytes;
  private final int batchRecords;
  private final KeyOrder order;
  private final CommonStart commonStart;
  private final @Nullable Guesser guesser;
  private final Pulse pulse;
  private final Stride stride = new Stride();
  private final PartitionGrouper grouper;
  private final PartitionBounds bounds;

  /** No larger than the segments need, so that its arrays stay in the cache. */
  private SegmentSorter sorter;

  private long runsFound;

  /** For batches of at most {@code batchBytes} and {@code batchRecords}. */
  public RunFormer(
      KeyOrder order,
      CommonStart commonStart,
      Slices slices,
      int batchBytes,
      int batchRecords,
      int boundsBytes,
      Pulse pulse) {
    this.slices = slices;
    this.batchBytes = batchBytes;
    this.batchRecords = batchRecords;
    this.order = order;
    this.commonStart = commonStart;
    this.pulse = pulse;
    guesser = order instanceof OpaqueOrder ? new Guesser((OpaqueOrder) order) : null;
    grouper = new PartitionGrouper(slices.partitions(), stride);
    sorter = newSorter(0);
    bounds = new PartitionBounds(order, slices.partitions(), boundsBytes);
  }

  /** Runs that the input had or that were formed, counting linked ones once. */
  public long runsFound() {
    return runsFound;
  }

  /** Links nothing more to the runs so far, whose keys a combiner may have dropped or changed. */
  public void forgetBounds() {
    bounds.forget();
  }

  private SegmentSorter newSorter(int capacity) {
    return new SegmentSorter(order, guesser, capacity, pulse, stride);
  }

  Staging newStaging() {
    return new Staging(batchBytes, batchRecords);
  }

  int partitionCount() {
    return slices.partitions();
  }

  int batchRecords() {
    return batchRecords;
  }

  int mostSegments(Staging batch) {
    return Math.min(slices.partitions(), batch.size);
  }

  void writeBatch(Staging batch, PageWriter out) throws IOException {
    grouper.group(batch);
    batch.fetch();
    for (int size = grouper.nextGroup(); size > 0; size = grouper.nextGroup()) {
      if (sorter.entries.length < size) {
        sorter = newSorter(0); // the budget has no room for both
        sorter = newSorter(batch.whenFull(size));
      }
      long[] entries = sorter.entries;
      grouper.copyGroup(entries);
      runsFound += sorter.sort(batch.bytes, size) - 1;
      int first = Entry.recordFrom(entries[0]);
      beginSegment(grouper.partition, batch.bytes, first, Entry.recordFrom(entries[size - 1]), out);
      for (int at = 0; at < size; at += stride.length()) {
        int bytes = copy(batch.bytes, entries, at, stride.end(at, size), out);
        slices.add(grouper.partition, bytes);
      }
    }
    stride.advance(batch.size);
  }

  /** Writes a record too large for a batch as a run of its own. */
  void writeSpan(int partition, Page span, PageWriter out) throws IOException {
    int record = span.from + Chunk.HEADER_BYTES;
    beginSegment(partition, span.bytes, record, record, out);
    slices.add(partition, span.to - record);
    out.appendSpan(span);
  }

  @NotInlined
  private void beginSegment(int partition, byte[] source, int first, int last, PageWriter out) {
    commonStart.note(source, first, last);
    int directions = bounds.advance(partition, source, first, last);
    if (directions != Links.AFTER && directions != Links.BEFORE) {
      runsFound++;
    }
    out.beginSegment(partition, Links.ofBatch(directions));
  }

  /** Returns the bytes copied. */
  @NotInlined
  private static int copy(byte[] bytes, long[] entries, int from, int to, PageWriter out)
      throws IOException {
    int copied = 0;
    for (int i = from; i < to; i++) {
      int recordFrom = Entry.recordFrom(entries[i]);
      int recordTo = Entry.recordTo(entries[i]);
      out.append(bytes, recordFrom, recordTo);
      copied += recordTo - recordFrom;
    }
    return copied;
  }
}
