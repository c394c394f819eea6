package io.github.vmpowersort.internal.batch;

import io.github.vmpowersort.internal.record.Bytes;
import io.github.vmpowersort.internal.record.Chunk;
import io.github.vmpowersort.internal.record.MemoryRun;
import io.github.vmpowersort.internal.record.Page;
import io.github.vmpowersort.internal.record.PageStore;
import io.github.vmpowersort.internal.record.PageWriter;
import io.github.vmpowersort.internal.record.RecordOutput;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Takes records as they are serialized, and turns each cache-sized batch of them into a run. A
 * record that outgrows the batch moves to a span, and becomes a run by itself.
 */
public final class Batch extends RecordOutput {
  private final RunFormer former;
  private final PageStore store;
  private final RunKeeper keeper;
  private final int partitions;

  /** Short of the end, so that ordinary records never have a serializer interrupted by a sort. */
  private final int fullAt;

  private @Nullable Page span;
  private int largestRecord;

  /** Why the runs are broken. It is kept because a serializer or mapper may swallow it. */
  private @Nullable Throwable failure;

  /** A batch that is also sorted once it has {@code limitBytes}, if it could hold more. */
  public Batch(
      RunFormer former, PageStore store, RunKeeper keeper, int partitions, long limitBytes) {
    super(former.bytes);
    this.former = former;
    this.store = store;
    this.keeper = keeper;
    this.partitions = partitions;
    fullAt = (int) Math.min(limitBytes, bytes.length - bytes.length / 32);
  }

  /** Keeps the open record, and returns the bytes of its key and value. */
  public int endRecord(int partition) throws IOException {
    checkIntact();
    int valueLength = frameRecord();
    int keyLength = keyLength();
    if (span != null) {
      Page whole = span;
      guarded(() -> endLargeRecord(whole, partition));
    } else {
      former.add(partition, position - valueLength - keyLength, keyLength, valueLength);
      largestRecord = Math.max(largestRecord, position - recordFrom);
      recordFrom = position;
      if (recordFrom >= fullAt || former.isFull()) {
        guarded(this::seal);
      }
    }
    return keyLength + valueLength;
  }

  /** Forgets the open record, after its serializer has failed. */
  public void dropRecord() {
    if (span != null) {
      store.give(span);
      leaveSpan();
    }
    position = recordFrom;
  }

  /** False once a sort, merge or spill has failed. */
  public boolean isIntact() {
    return failure == null;
  }

  private void checkIntact() throws IOException {
    if (failure != null) {
      throw new IOException("The sort has already failed: " + failure, failure);
    }
  }

  private void guarded(Step step) throws IOException {
    checkIntact();
    try {
      step.run();
    } catch (IOException | RuntimeException | Error e) {
      failure = e;
      throw e;
    }
  }

  /** Turns the whole records into a run. An open record moves to the front. */
  public void seal() throws IOException {
    if (former.size() == 0) {
      return;
    }
    reserveRun();
    MemoryRun run = new MemoryRun(store);
    PageWriter out = new PageWriter(store, run);
    former.writeBatch(out);
    out.finish();
    largestRecord = 0;
    moveRecord(bytes, 0);
    keeper.add(run);
  }

  /**
   * A page is closed when the next record does not fit. So it wastes less than the largest record,
   * and also less than the next page holds; and a span closes at most one page early.
   */
  private void reserveRun() throws IOException {
    int payload = store.payloadBytes();
    long total = recordFrom + (long) Chunk.HEADER_BYTES * Math.min(partitions, former.size());
    long leastFill = Math.max(payload / 2, payload - Chunk.HEADER_BYTES - largestRecord);
    int spans = largestRecord > payload ? former.countLargerThan(payload) : 0;
    long spanOverhead = (long) spans * (Chunk.HEADER_BYTES + PageStore.OVERHEAD_BYTES);
    keeper.makeRoom(total / leastFill + 2, spans == 0 ? 0 : recordFrom + spanOverhead);
  }

  @Override
  protected void extend(int more) throws IOException {
    guarded(this::seal);
    if (more > bytes.length - Bytes.SLACK - position) {
      moveToLargerSpan(more);
    }
  }

  private void moveToLargerSpan(int more) throws IOException {
    int size = grownSize(Chunk.HEADER_BYTES, more);
    guarded(() -> keeper.makeRoom(0, (long) size + PageStore.OVERHEAD_BYTES));
    Page larger = store.takeSpan(size);
    moveRecord(larger.bytes, Chunk.HEADER_BYTES);
    if (span != null) {
      store.give(span);
    }
    span = larger;
  }

  private void endLargeRecord(Page whole, int partition) throws IOException {
    whole.to = position;
    leaveSpan();
    MemoryRun run = new MemoryRun(store);
    former.writeSpan(partition, whole, new PageWriter(store, run));
    keeper.add(run);
  }

  /** The batch is empty: it was sealed before the record moved to its span. */
  private void leaveSpan() {
    span = null;
    bytes = former.bytes;
    recordFrom = 0;
    position = 0;
  }

  private interface Step {
    void run() throws IOException;
  }
}
