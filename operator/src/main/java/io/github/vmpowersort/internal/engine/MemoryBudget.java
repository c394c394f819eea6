package io.github.vmpowersort.internal.engine;

import io.github.vmpowersort.internal.batch.RunFormer;
import io.github.vmpowersort.internal.memory.Heap;
import io.github.vmpowersort.internal.order.Comparisons;
import io.github.vmpowersort.internal.run.Chunk;
import io.github.vmpowersort.internal.store.RunStore;
import io.github.vmpowersort.key.KeyOrder;
import io.github.vmpowersort.key.KeyWord;

/** How a sort's memory is shared out. Everything that it allocates is counted here. */
final class MemoryBudget {
  /**
   * Just short of 2 MB: about a second-level cache, and whole regions of a G1 heap. Smaller batches
   * sort faster, but the merge of more runs takes that gain away.
   */
  private static final int MAX_BATCH_BYTES = (2 << 20) - 1024;

  private static final int MAX_BOUNDS_BYTES = 64 << 20;

  /** With smaller records than this, a batch fills its index before its bytes. */
  private static final int BYTES_PER_INDEXED_RECORD = 16;

  /** Enough work to be worth waking the writer for. */
  private static final int MAX_WRITE_GROUP_PAGES = 8;

  /** The store's block and its three frames, and as much again for a sink's buffers. */
  private static final int IO_PAGES = 2 * (RunStore.BLOCK_PAGES + 3);

  /** A spill keeps this part of the memory ahead of the records that come in. */
  private static final int SPILL_LEAD_SHARE = 16;

  final int pageBytes;
  final int batchBytes;
  final int batchRecords;
  final int boundsBytes;
  final int writeGroupPages;

  /** All but the pages. */
  final long fixedBytes;

  /** What is left for them. */
  final long pagesBytes;

  /** Memory counts as full once its records have this many bytes. */
  final long fullAtBytes;

  MemoryBudget(SortSettings settings) {
    long total = settings.memoryBytes;
    // Larger pages waste more at the end of each run, and are no faster.
    pageBytes = (int) Math.min(Long.highestOneBit(total / 256), Chunk.MAX_PAGE_BYTES);
    batchBytes = (int) Math.min(total / 32, MAX_BATCH_BYTES);
    batchRecords = batchBytes / BYTES_PER_INDEXED_RECORD;
    long usefulBounds = (long) settings.partitions * RunFormer.MAX_BOUNDS_BYTES_PER_PARTITION;
    boundsBytes = (int) Math.min(usefulBounds, Math.min(total / 40, MAX_BOUNDS_BYTES));
    writeGroupPages = (int) Math.min(total / pageBytes / 64, MAX_WRITE_GROUP_PAGES);
    KeyOrder order = settings.order;
    boolean writesNoForms =
        order.comparator() == null
            && (order.normalizer() instanceof KeyWord || Comparisons.liesInKey(order));
    int indexBytes =
        RunFormer.INDEX_BYTES_PER_RECORD + (writesNoForms ? 0 : RunFormer.FORM_BYTES_PER_RECORD);
    long cursorsAndStreams = total / 256 + (16 << 10);
    fixedBytes =
        2 * Heap.costOf(batchBytes)
            + (long) batchRecords * indexBytes
            + RunFormer.TABLE_BYTES
            + boundsBytes
            + (long) IO_PAGES * pageBytes
            + cursorsAndStreams;
    pagesBytes = total - fixedBytes;
    fullAtBytes = Math.max(1, (long) Math.min(total * settings.spillFraction, (double) pagesBytes));
  }

  /** What a merge holds on its way to a file: two groups of pages, and one being filled. */
  int outputPages() {
    return 2 * writeGroupPages + 2;
  }

  long spillLeadBytes() {
    return fullAtBytes / SPILL_LEAD_SHARE;
  }
}
