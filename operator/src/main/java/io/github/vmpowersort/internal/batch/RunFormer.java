package io.github.vmpowersort.internal.batch;

import io.github.vmpowersort.internal.record.Chunk;
import io.github.vmpowersort.internal.record.KeyOrder;
import io.github.vmpowersort.internal.record.Links;
import io.github.vmpowersort.internal.record.Page;
import io.github.vmpowersort.internal.record.PageWriter;
import io.github.vmpowersort.internal.record.Pulse;
import java.io.IOException;

/** Indexes the records of a batch, and writes them out sorted by partition and then by key. */
public final class RunFormer {
  /** An entry, a prefix and a partition, a spare of each, and the radix sort's tables. */
  public static final int INDEX_BYTES_PER_RECORD = 41;

  /** The radix sorts' counts. */
  public static final int TABLE_BYTES = 48 << 10;

  final byte[] bytes;
  private final long[] entries;
  private final int[] partitions;
  private final PartitionGrouper grouper;
  private final SegmentSorter sorter;
  private final PartitionBounds bounds;
  private int size;
  private long runsFound;

  /** For batches of at most {@code batchBytes} and {@code batchRecords}. */
  public RunFormer(
      KeyOrder order,
      int partitionCount,
      int batchBytes,
      int batchRecords,
      int boundsBytes,
      Pulse pulse) {
    if (batchBytes >= Entry.MAX_BYTES) {
      throw new IllegalArgumentException("a batch cannot have " + batchBytes + " bytes");
    }
    bytes = new byte[batchBytes];
    entries = new long[batchRecords];
    partitions = new int[batchRecords];
    long[] spare = new long[batchRecords];
    grouper = new PartitionGrouper(partitionCount, partitions, entries, spare);
    sorter = new SegmentSorter(order, bytes, entries, spare, pulse);
    bounds = new PartitionBounds(order, partitionCount, boundsBytes);
  }

  /** Runs that the input had or that were formed, counting linked ones once. */
  public long runsFound() {
    return runsFound;
  }

  /** Links nothing more to the runs so far, whose keys a combiner may have dropped or changed. */
  public void forgetBounds() {
    bounds.forget();
  }

  int size() {
    return size;
  }

  boolean isFull() {
    return size == entries.length;
  }

  void add(int partition, int keyFrom, int keyLength, int valueLength) {
    entries[size] = Entry.of(keyFrom, keyLength, valueLength);
    partitions[size++] = partition;
  }

  /** The number of indexed records that are larger than {@code limit}. */
  int countLargerThan(int limit) {
    int count = 0;
    for (int i = 0; i < size; i++) {
      count += Entry.recordTo(entries[i]) - Entry.recordFrom(entries[i]) > limit ? 1 : 0;
    }
    return count;
  }

  /** Writes the indexed records as a run, and forgets them. */
  void writeBatch(PageWriter out) throws IOException {
    grouper.group(size);
    for (int from = 0; from < size; ) {
      int to = grouper.endOfGroup(from, size);
      runsFound += sorter.sort(from, to) - 1;
      beginSegment(
          partitions[from],
          bytes,
          Entry.recordFrom(entries[from]),
          Entry.recordFrom(entries[to - 1]),
          out);
      copy(from, to, out);
      from = to;
    }
    size = 0;
  }

  /** Writes a record too large for a batch as a run of its own. */
  void writeSpan(int partition, Page span, PageWriter out) throws IOException {
    int record = span.from + Chunk.HEADER_BYTES;
    beginSegment(partition, span.bytes, record, record, out);
    out.appendSpan(span);
  }

  private void beginSegment(int partition, byte[] source, int first, int last, PageWriter out) {
    int directions = bounds.advance(partition, source, first, last);
    if (directions != Links.AFTER && directions != Links.BEFORE) {
      runsFound++;
    }
    out.beginSegment(partition, Links.ofBatch(directions));
  }

  private void copy(int from, int to, PageWriter out) throws IOException {
    for (int i = from; i < to; i++) {
      out.append(bytes, Entry.recordFrom(entries[i]), Entry.recordTo(entries[i]));
    }
  }
}
