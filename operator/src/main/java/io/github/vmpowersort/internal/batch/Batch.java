package io.github.vmpowersort.internal.batch;

import io.github.vmpowersort.internal.core.NotInlined;
import io.github.vmpowersort.internal.core.Worker;
import io.github.vmpowersort.internal.memory.PageAllocator;
import io.github.vmpowersort.internal.run.Entry;
import io.github.vmpowersort.internal.run.MemoryRun;
import io.github.vmpowersort.internal.run.PageWriter;
import io.github.vmpowersort.internal.run.RecordOutput;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Takes records as they are serialized, and has a worker turn each full batch of them into runs
 * while the next one fills. A record that outgrows a whole batch goes straight to pages.
 *
 * <p>The thread that adds records never runs a combiner, nor a comparator from within a serializer:
 * they might share thread-local scratch space with it, which Hadoop's own buffer allows.
 */
public final class Batch extends RecordOutput {
  /**
   * Batches start this small and double. The compiler then sees the whole path before it optimises
   * any of it, and need not throw its work away when the first batch ends.
   */
  private static final int FIRST_BATCH_RECORDS = 512;

  /** How far ahead of the records a batch is prefetched: well within the first-level cache. */
  private static final int PREFETCH_BYTES = 8 << 10;

  private final RunFormer former;
  private final PageAllocator allocator;
  private final RunKeeper keeper;
  private final Worker sorter;
  private final boolean overlap;
  private final Consumer<Throwable> onFailure;
  private final int fullAt;
  private Staging filling;
  private Staging sorting;
  private int recordLimit;

  /** A record that ends past this has more of the batch prefetched, or else fills it. */
  private int mark;

  private int partition;
  private long records;
  private @Nullable OversizeRecord oversize;
  private boolean closed;
  private @Nullable Throwable failure;

  /**
   * The former and the keeper are used only in steps of {@code sorter}, or between them.
   *
   * @param overlap whether records may be added while a batch is sorted
   * @param limitBytes ends a batch that could hold more, for a sort that is to spill sooner
   * @param onFailure told when more than the open record has been lost
   */
  public Batch(
      RunFormer former,
      PageAllocator allocator,
      RunKeeper keeper,
      Worker sorter,
      boolean overlap,
      long limitBytes,
      Consumer<Throwable> onFailure) {
    super(new byte[0]);
    this.former = former;
    this.allocator = allocator;
    this.keeper = keeper;
    this.sorter = sorter;
    this.overlap = overlap;
    this.onFailure = onFailure;
    filling = former.newStaging();
    sorting = former.newStaging();
    moveRecord(filling.bytes);
    // Short of the end, so that ordinary records never have a serializer interrupted by a sort.
    fullAt = (int) Math.min(limitBytes - 1, bytes.length - bytes.length / 32);
    recordLimit = Math.min(FIRST_BATCH_RECORDS, former.batchRecords());
    filling.reset(recordLimit, recordLimit);
  }

  /** Sets the partition of the records that end from now on. */
  public void setPartition(int newPartition) {
    partition = newPartition;
  }

  @Override
  public void begin() throws IOException {
    if (oversize != null) {
      dropOversize(oversize);
    }
    openRecord();
  }

  @Override
  public int end() throws IOException {
    int keyLength = takeKeyLength();
    int size = openBytes();
    if (oversize != null) {
      endOversize(oversize, keyLength, size - keyLength);
      return size;
    }
    frameRecord(keyLength, size - keyLength);
    Staging staging = filling;
    int index = staging.size++;
    staging.entries[index] = Entry.of(position - size, keyLength, size - keyLength);
    staging.partitions[index] = partition;
    recordFrom = position;
    // One branch for both limits, for the same reason as the small first batches.
    if ((mark - position | recordLimit - 2 - index) < 0) {
      passMark();
    }
    return size;
  }

  @NotInlined
  private void passMark() throws IOException {
    if (position > fullAt || filling.size == recordLimit) {
      seal(false);
    }
    // The copy of a long record is a sweep by itself.
    boolean shortRecords = position < (filling.size + 1L) * Staging.LONG_RECORD_BYTES;
    mark = Math.min(fullAt, position + PREFETCH_BYTES);
    filling.prefetchToWrite(position, shortRecords ? mark : position);
  }

  /** Returns once all records that were ended are in runs. An open one stays open. */
  public void awaitRuns() throws IOException {
    seal(false);
    sorter.await();
  }

  /** The same, and drops a record that was begun and never ended. */
  public void finish() throws IOException {
    if (oversize != null) {
      dropOversize(oversize);
    }
    position = recordFrom;
    awaitRuns();
  }

  /** Lets go of the batches. A stream that somebody still holds then refuses everything. */
  public void release() {
    closed = true;
    position = recordFrom;
    filling = new Staging(0, 0);
    sorting = filling;
    moveRecord(filling.bytes);
    abandonKey();
    former.close();
  }

  /** All that were kept, once they are in runs. */
  public long records() {
    return records;
  }

  /** Starts to turn the ended records into runs. An open one moves on to the next batch. */
  @NotInlined
  private void seal(boolean withinSerializer) throws IOException {
    try {
      sorter.await();
      if (filling.size > 0) {
        keeper.prepare();
        sort(swap(), withinSerializer);
      }
    } catch (Throwable e) {
      fail(e); // whatever it was, such as a thread that would not start, a batch is lost
      throw e;
    }
  }

  private void fail(Throwable cause) {
    failure = cause;
    onFailure.accept(cause);
  }

  /** Moves on to the other batch, and returns the full one. */
  private Staging swap() {
    Staging full = filling;
    records += full.size;
    full.usedBytes = recordFrom;
    if (full.size == recordLimit) {
      recordLimit = Math.min(2 * recordLimit, former.batchRecords());
    }
    sorting.reset(recordLimit, Math.max(recordLimit, full.whenFull(full.size)));
    filling = sorting;
    sorting = full;
    moveRecord(filling.bytes);
    mark = 0;
    return full;
  }

  /**
   * Making room and keeping the runs may run the combiner, so they are always the worker's. If the
   * caller must wait anyway, it forms the runs itself, since its core's cache holds the batch.
   */
  private void sort(Staging full, boolean withinSerializer) throws IOException {
    Worker.Step makeRoom = () -> keeper.makeRoom(former.pagesFor(full), 0);
    if (overlap || withinSerializer) {
      sorter.start(
          () -> {
            makeRoom.run();
            keeper.add(former.formRuns(full));
          });
    } else {
      sorter.runAside(makeRoom);
      List<MemoryRun> runs = former.formRuns(full);
      sorter.start(() -> keeper.add(runs));
    }
    if (!overlap) {
      sorter.await();
    }
  }

  @Override
  @NotInlined
  protected void extend(int more) throws IOException {
    if (!makeSpace(more)) {
      flushOversize(0);
    }
  }

  @Override
  @NotInlined
  protected void overflow(byte[] source, int from, int length) throws IOException {
    if (makeSpace(length)) {
      super.overflow(source, from, length);
    } else {
      flushOversize(length).append(source, from, from + length);
      bytesFlushed += length;
    }
  }

  /** Returns false if even a batch of its own has no room for the open record. */
  private boolean makeSpace(int more) throws IOException {
    if (failure != null) {
      throw new IOException("The sort has already failed: " + failure, failure);
    }
    if (closed) {
      throw new IllegalStateException("The sorter takes no more records");
    }
    checkSize(more);
    if (oversize == null) {
      seal(true);
    }
    return more <= limit - position;
  }

  /** Moves what the batch holds of the open record to pages, with room there for {@code more}. */
  private OversizeRecord flushOversize(int more) throws IOException {
    try {
      if (oversize == null) {
        oversize = new OversizeRecord(allocator);
      }
      int from = recordFrom + headerBytes;
      long pages = PageWriter.pagesFor((long) position - from + more, 1, allocator.pageBytes());
      long taken = oversize.pages();
      sorter.await();
      keeper.prepare();
      sorter.runAside(() -> keeper.makeRoom(pages, taken));
      oversize.append(bytes, from, position);
      bytesFlushed += position - from;
      position = from;
      return oversize;
    } catch (Throwable e) {
      fail(e);
      throw e;
    }
  }

  private void endOversize(OversizeRecord record, int keyLength, int valueLength)
      throws IOException {
    flushOversize(0);
    leaveOversize();
    records++;
    try {
      former.noteOversize();
      MemoryRun run = record.finish(partition, keyLength, valueLength);
      sorter.runAside(() -> keeper.add(List.of(run)));
    } catch (Throwable e) {
      fail(e);
      throw e;
    }
  }

  private void dropOversize(OversizeRecord record) throws IOException {
    leaveOversize();
    record.drop();
  }

  private void leaveOversize() {
    oversize = null;
    bytesFlushed = 0;
    position = recordFrom;
  }
}
