package io.github.vmpowersort.internal.batch;

import io.github.vmpowersort.internal.core.NotInlined;
import io.github.vmpowersort.internal.detach.DetachedValues;
import io.github.vmpowersort.internal.record.Chunk;
import io.github.vmpowersort.internal.record.Framing;
import io.github.vmpowersort.internal.record.MemoryRun;
import io.github.vmpowersort.internal.record.Page;
import io.github.vmpowersort.internal.record.PageStore;
import io.github.vmpowersort.internal.record.PageWriter;
import io.github.vmpowersort.internal.record.RecordOutput;
import io.github.vmpowersort.internal.record.Worker;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Takes records as they are serialized, and has a worker turn each cache-sized batch of them into a
 * run while the next one fills. A record that outgrows a batch moves to a span, and becomes a run
 * by itself.
 *
 * <p>As in Hadoop, the mapper's thread never runs a combiner, nor a comparator from within a
 * serializer: they might share thread-local scratch space with it.
 */
public final class Batch extends RecordOutput {
  /**
   * Batches start this small and double. The compiler then sees the whole path before it optimises
   * any of it, and need not throw its work away when the first batch ends.
   */
  private static final int FIRST_BATCH_RECORDS = 512;

  private final RunFormer former;
  private final PageStore store;
  private final RunKeeper keeper;
  private final DetachedValues values;
  private final Worker sorter;
  private final boolean overlap;
  private final Lanes lanes;

  /** A key and a value of no more than this together have no bearing on detached values. */
  private final int smallBytes;

  private Staging filling;
  private Staging sorting;
  private int recordLimit;
  private long records;

  /** What earlier batches and spans held. */
  private long earlierBytes;

  private @Nullable Page span;

  /**
   * The former, the store and the keeper are used only in steps of {@code sorter}, or between them.
   *
   * @param overlap whether the mapper may go on while a batch is sorted
   * @param limitBytes ends a batch that could hold more
   */
  public Batch(
      RunFormer former,
      PageStore store,
      RunKeeper keeper,
      DetachedValues values,
      Worker sorter,
      boolean overlap,
      long limitBytes) {
    this(former.newStaging(), former, store, keeper, values, sorter, overlap, limitBytes);
  }

  private Batch(
      Staging first,
      RunFormer former,
      PageStore store,
      RunKeeper keeper,
      DetachedValues values,
      Worker sorter,
      boolean overlap,
      long limitBytes) {
    super(first.bytes);
    this.former = former;
    this.store = store;
    this.keeper = keeper;
    this.values = values;
    this.sorter = sorter;
    this.overlap = overlap;
    smallBytes = values.largeBytes() - 1;
    filling = first;
    sorting = former.newStaging();
    // Short of the end, so that ordinary records never have a serializer interrupted by a sort.
    int fullAt = (int) Math.min(limitBytes, bytes.length - bytes.length / 32);
    lanes = new Lanes(former.partitionCount(), fullAt, limit);
    recordLimit = Math.min(FIRST_BATCH_RECORDS, former.batchRecords());
    first.reset(recordLimit, recordLimit);
  }

  /** Opens a record, which must end with the same partition. */
  public void beginRecord(int partition) throws IOException {
    int lane = lanes.laneOf(partition);
    recordFrom = lanes.position(lane);
    limit = lanes.limit(lane);
    beginRecord();
  }

  /** Keeps the open record, and returns the bytes of its key and value. */
  public int endRecord(int partition) throws IOException {
    int valueLength = frameRecord();
    int keyLength = keyLength();
    boolean small = keyLength + valueLength <= smallBytes;
    int keptLength = small ? valueLength : offerValue(keyLength, valueLength);
    if (span != null) {
      endLargeRecord(span, partition);
    } else {
      recordFrom = position;
      keep(partition, position - keptLength - keyLength, keyLength, keptLength);
    }
    return keyLength + valueLength;
  }

  /**
   * Detaches the open record's value if that is wanted, and returns the length of what the record
   * then has. Once it has, the record must be kept in this batch.
   */
  @NotInlined
  private int offerValue(int keyLength, int valueLength) throws IOException {
    int payload = store.payloadBytes();
    boolean detachable = span == null && keyLength <= payload / 2;
    boolean taken = detachable && values.wants(valueLength, earlierBytes + position);
    long keptBytes = (long) keyLength + (taken ? DetachedValues.REFERENCE_BYTES : valueLength);
    // Only idle slabs make way for a span, and the batch's own group would keep them in use. So a
    // record that needs one shares its batch with no other record's detached value.
    boolean partsFromGroup =
        keptBytes > payload - Framing.MAX_HEADER_BYTES && values.hasOpenGroup();
    boolean partsFromSpan = taken && filling.largestRecordBound() > payload;
    if (partsFromGroup || partsFromSpan || (taken && values.isFullFor(valueLength))) {
      seal(true);
    }
    if (!taken) {
      return valueLength;
    }
    if (!values.hasOpenGroup()) {
      sorter.run(this::openGroup);
    }
    position = values.detach(bytes, recordFrom, keyLength, valueLength);
    return DetachedValues.REFERENCE_BYTES;
  }

  private void openGroup() throws IOException {
    keeper.makeRoom(values.nextGroupPages(), 0);
    values.openGroup();
  }

  /**
   * Frames a record whose lengths are known, and returns where in {@link #bytes} its key goes. If
   * that is negative, the record must be {@link #beginRecord opened} instead.
   */
  public int place(int partition, int keyLength, int valueLength) {
    int lane = lanes.laneOf(partition);
    int from = lanes.position(lane);
    int room = lanes.limit(lane) - from - Framing.sizeOf(keyLength) - Framing.sizeOf(valueLength);
    if ((long) keyLength + valueLength > Math.min(room, smallBytes)) {
      return -1;
    }
    return Framing.putLength(bytes, Framing.putLength(bytes, from, keyLength), valueLength);
  }

  /** Keeps the record that was {@link #place placed} and then written. */
  public void keep(int partition, int keyFrom, int keyLength, int valueLength) throws IOException {
    Staging staging = filling;
    int index = staging.size++;
    long entry = Entry.of(keyFrom, keyLength, valueLength);
    staging.entries[index] = entry;
    staging.entryBits |= entry;
    staging.partitions[index] = partition;
    int lane = lanes.laneOf(partition);
    // One branch for both limits, for the same reason as the small first batches.
    if ((lanes.advance(lane, keyFrom + keyLength + valueLength) | recordLimit - 2 - index) < 0) {
      renewOrSeal(lane);
    }
  }

  @NotInlined
  private void renewOrSeal(int lane) throws IOException {
    if (filling.size < recordLimit && lanes.renew(lane)) {
      filling.claim(lanes.position(lane), lanes.limit(lane));
    } else {
      seal();
    }
  }

  /** Forgets the open record, after its serializer has failed. */
  public void dropRecord() {
    if (span != null) {
      store.give(span);
      leaveSpan();
    }
    position = recordFrom;
  }

  /** Starts to turn the records so far into a run. */
  public void seal() throws IOException {
    seal(false);
  }

  /** An open record moves on to the next batch. */
  private void seal(boolean recordIsOpen) throws IOException {
    try {
      sorter.await();
      if (filling.size > 0) {
        sort(swap(recordIsOpen), recordIsOpen);
      }
    } catch (Throwable e) {
      sorter.fail(e); // whatever it was, such as a thread that would not start, a batch is lost
      recordLimit = 0;
      filling.size = 0; // so that a caller who swallows this meets it again, not a full index
      throw e;
    }
  }

  /** Moves on to the other batch, and returns the full one. */
  private Staging swap(boolean recordIsOpen) {
    Staging full = filling;
    records += full.size;
    full.extent = lanes.join();
    full.usedBytes = full.extent - lanes.unusedBytes();
    earlierBytes += full.usedBytes;
    full.values = values.closeGroup(full.usedBytes);
    if (recordIsOpen) {
      lanes.startJoined();
    } else {
      lanes.start(full.largestRecordBound());
    }
    if (full.size == recordLimit) {
      recordLimit = Math.min(2 * recordLimit, former.batchRecords());
    }
    sorting.reset(recordLimit, Math.max(recordLimit, full.whenFull(full.size)));
    filling = sorting;
    sorting = full;
    moveRecord(filling.bytes, 0);
    return full;
  }

  private void sort(Staging full, boolean recordIsOpen) throws IOException {
    keeper.expectBatch();
    if (overlap) {
      sortBesideMapper(full);
      return;
    }
    sorter.runAside(() -> reserveRun(full));
    if (recordIsOpen) { // perhaps within its serializer
      sorter.runAside(() -> formRun(full));
    } else {
      sorter.run(() -> formRun(full));
    }
  }

  private void sortBesideMapper(Staging full) throws IOException {
    sorter.start(
        () -> {
          reserveRun(full);
          formRun(full);
        });
    if (!lanes.isSplit() && full.gainsBySweeps()) {
      filling.claim(position, full.extent);
    }
  }

  /** All that were kept, once finished. */
  public long records() {
    return records;
  }

  /** Returns once all records are in runs. */
  public void finish() throws IOException {
    seal();
    sorter.await();
  }

  private void formRun(Staging full) throws IOException {
    MemoryRun run = new MemoryRun(store);
    PageWriter out = new PageWriter(store, run);
    former.writeBatch(full, out);
    out.finish();
    keeper.add(run, full.values);
  }

  /**
   * A page is closed when the next record does not fit. So it wastes less than the largest record,
   * and also less than that record takes of the next page or of its span.
   */
  private void reserveRun(Staging full) throws IOException {
    int payload = store.payloadBytes();
    int largest = full.largestRecordBound();
    long total = full.usedBytes + (long) Chunk.HEADER_BYTES * former.mostSegments(full);
    long leastFill = Math.max(payload / 2, payload - Chunk.HEADER_BYTES - largest);
    long spanOverhead = total / payload * (Chunk.HEADER_BYTES + PageStore.OVERHEAD_BYTES);
    keeper.makeRoom(total / leastFill + 2, largest > payload ? total + spanOverhead : 0);
  }

  @Override
  @NotInlined
  protected void extend(int more) throws IOException {
    if (span == null) {
      moveRecord(bytes, lanes.join());
      if (more <= limit - position) {
        return;
      }
    }
    seal(true);
    if (more > limit - position) {
      int size = grownSize(Chunk.HEADER_BYTES, more);
      sorter.runAside(() -> keeper.makeRoom(0, (long) size + PageStore.OVERHEAD_BYTES));
      Page larger = store.takeSpan(size);
      moveRecord(larger.bytes, Chunk.HEADER_BYTES);
      if (span != null) {
        store.give(span);
      }
      span = larger;
    }
  }

  private void endLargeRecord(Page whole, int partition) throws IOException {
    records++;
    whole.to = position;
    earlierBytes += whole.length();
    leaveSpan();
    sorter.run(
        () -> {
          MemoryRun run = new MemoryRun(store);
          former.writeSpan(partition, whole, new PageWriter(store, run));
          keeper.add(run, null);
        });
  }

  /** The batch is empty: it was sealed before the record moved to its span. */
  private void leaveSpan() {
    span = null;
    restartIn(filling.bytes);
  }
}
