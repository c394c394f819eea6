package io.github.vmpowersort.internal.buffer;

import io.github.vmpowersort.internal.batch.RunFormer;
import io.github.vmpowersort.internal.record.Chunk;
import io.github.vmpowersort.internal.record.PageStore;
import io.github.vmpowersort.internal.record.Slices;
import io.github.vmpowersort.internal.record.Worker;

/** How the buffer's bytes are shared out. Everything that the sort allocates is counted here. */
public final class MemoryBudget {
  /** Just short of 2 MB: about a second-level cache, and whole regions of a G1 heap. */
  private static final int MAX_BATCH_BYTES = (2 << 20) - 1024;

  private static final int MAX_SLAB_UNIT_BYTES = 32 << 20;
  private static final int MAX_BOUNDS_BYTES = 64 << 20;

  /** With smaller records than this, a batch fills its index before its bytes. */
  private static final int BYTES_PER_INDEXED_RECORD = 16;

  /** Enough work to be worth waking the writer for. */
  private static final int MAX_WRITE_GROUP_PAGES = 8;

  /** Groups of detached values in a full buffer. Each is freed only as a whole. */
  private static final int VALUE_GROUPS = 8;

  private static final int MAX_VALUE_GROUP_BYTES = 256 << 20;

  /** The page cache takes no larger writes any faster. */
  private static final int BLOCK_PAGES = 4;

  /** Two blocks being written, or one and two compressed frames; and the index's buffer. */
  private static final int IO_PAGES = 2 * BLOCK_PAGES + 1;

  final long totalBytes;
  final long spillAtBytes;
  final int pageBytes;
  final int unitPages;
  final int batchBytes;
  final int batchRecords;
  final int boundsBytes;
  final int writeGroupPages;
  final int valueGroupBytes;
  private final int partitions;
  private final int sizesBytes;

  /** All but the pages. */
  final long fixedBytes;

  /**
   * A budget of {@code totalBytes}, 1 MB or more, that spills when records fill {@code fraction}.
   */
  public MemoryBudget(long totalBytes, double fraction, int partitions) {
    this.totalBytes = totalBytes;
    spillAtBytes = Math.max(1, (long) (totalBytes * fraction));
    pageBytes = (int) Math.min(Long.highestOneBit(totalBytes / 256), Chunk.MAX_PAGE_BYTES);
    // One page short of a power of two leaves room for the array's header in whole heap regions.
    unitPages =
        (int) Math.min(Long.highestOneBit(totalBytes / 24), MAX_SLAB_UNIT_BYTES) / pageBytes - 1;
    batchBytes = (int) Math.min(totalBytes / 32, MAX_BATCH_BYTES);
    batchRecords = batchBytes / BYTES_PER_INDEXED_RECORD;
    long usefulBounds = (long) partitions * RunFormer.MAX_BOUNDS_BYTES_PER_PARTITION;
    boundsBytes = (int) Math.min(usefulBounds, Math.min(totalBytes / 40, MAX_BOUNDS_BYTES));
    writeGroupPages = (int) Math.min(totalBytes / pageBytes / 64, MAX_WRITE_GROUP_PAGES);
    valueGroupBytes = (int) Math.min(spillAtBytes / VALUE_GROUPS, MAX_VALUE_GROUP_BYTES);
    this.partitions = partitions;
    sizesBytes = (int) Math.min((long) partitions * Long.BYTES, totalBytes / 512);
    long cursorsAndStreams = totalBytes / 128 + (16 << 10);
    fixedBytes =
        2L * batchBytes
            + (long) batchRecords * RunFormer.INDEX_BYTES_PER_RECORD
            + RunFormer.TABLE_BYTES
            + boundsBytes
            + sizesBytes
            + (long) IO_PAGES * pageBytes
            + cursorsAndStreams;
  }

  /** What a merge holds on its way to a file: two groups of pages, and one being filled. */
  int outputPages() {
    return 2 * writeGroupPages + 2;
  }

  /** How much of a file is written at a time. */
  public int blockBytes() {
    return BLOCK_PAGES * pageBytes;
  }

  public long totalBytes() {
    return totalBytes;
  }

  public Slices newSlices() {
    return new Slices(partitions, sizesBytes);
  }

  public PageStore newStore(Worker helper) {
    return new PageStore(totalBytes - fixedBytes, pageBytes, unitPages, helper);
  }

  @Override
  public String toString() {
    return totalBytes
        + " bytes: "
        + (totalBytes - fixedBytes)
        + " in pages of "
        + pageBytes
        + ", the rest for batches of "
        + batchBytes
        + " and for I/O; spill at "
        + spillAtBytes;
  }
}
