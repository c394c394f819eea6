package io.github.vmpowersort.internal.engine;

import io.github.vmpowersort.internal.batch.Batch;
import io.github.vmpowersort.internal.batch.RunFormer;
import io.github.vmpowersort.internal.core.Cleanup;
import io.github.vmpowersort.internal.core.NotInlined;
import io.github.vmpowersort.internal.core.Pulse;
import io.github.vmpowersort.internal.core.Worker;
import io.github.vmpowersort.internal.memory.PageAllocator;
import io.github.vmpowersort.internal.merge.MergedRecords;
import io.github.vmpowersort.internal.merge.SegmentCombiner;
import io.github.vmpowersort.internal.order.LiveOrder;
import io.github.vmpowersort.internal.store.PrivateDirectory;
import io.github.vmpowersort.internal.store.RunStore;
import io.github.vmpowersort.spi.ChunkSink;
import io.github.vmpowersort.spi.RecordStream;
import io.github.vmpowersort.spi.SortListener;
import io.github.vmpowersort.spi.SpillDirectory;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One sort: it wires the parts together, keeps the calls in their order, and cleans up. The public
 * {@code ExternalSorter} says what each call promises.
 */
public final class SortEngine {
  private enum State {
    ADDING("it is still taking records"),
    FINISHED("it has finished taking records"),
    PULLING("its records are being read"),
    DRAINING("its records are being read"),
    READ("all of its records have been read"),
    CLOSED("it is closed");

    final String description;

    State(String description) {
      this.description = description;
    }
  }

  private final int partitions;
  private final int maxOpenFiles;
  private final boolean combines;
  private final SortListener listener;
  private final HostAccount account;
  private final MemoryBudget budget;
  private final Worker sorter;
  private final Worker writer;
  private final PageAllocator allocator;
  private final PrivateDirectory ownDirectory;
  private final LiveOrder order;
  private final Tally tally = new Tally();
  private final RunFormer former;
  private final Runs runs;
  private final Drain drain;
  private final Batch batch;
  private long fixedGranted;
  private volatile State state = State.ADDING;
  private volatile boolean cancelled;
  private volatile boolean allRead;
  private @Nullable Throwable failure;
  private volatile @Nullable LastMerge lastMerge;
  private @Nullable MergedRecords pulled;
  private long pullStart;
  private long recordsOut;

  public SortEngine(SortSettings settings) {
    partitions = settings.partitions;
    maxOpenFiles = settings.maxOpenFiles;
    combines = settings.combiner != null;
    listener = settings.listener;
    account = new HostAccount(settings.account);
    budget = new MemoryBudget(settings);
    boolean spareCore = settings.threads != null && Runtime.getRuntime().availableProcessors() > 1;
    boolean overlap = spareCore && settings.order.isThreadSafe();
    sorter = new Worker(settings.threads);
    writer = new Worker(spareCore ? settings.threads : null);
    allocator = new PageAllocator(budget.pagesBytes, budget.pageBytes, account, writer);
    ownDirectory = new PrivateDirectory(settings.parentDirectory);
    SpillDirectory directory =
        settings.spillDirectory == null ? ownDirectory : settings.spillDirectory;
    RunStore store = new RunStore(directory, settings.files, settings.codec, allocator);
    order = Orders.open(settings.order, listener::fellBack);
    Pulse pulse = this::beat;
    former =
        new RunFormer(
            order,
            allocator,
            partitions,
            budget.batchBytes,
            budget.batchRecords,
            budget.boundsBytes,
            pulse);
    runs = new Runs(budget, allocator, store, order, tally, listener, pulse);
    drain =
        settings.combiner == null
            ? new SpillingDrain(runs, writer, overlap)
            : new CombiningDrain(
                runs, new SegmentCombiner(settings.combiner), former, writer, overlap);
    batch = new Batch(former, allocator, drain, sorter, overlap, budget.fullAtBytes, this::fail);
    fixedGranted = account.tryAcquire(budget.fixedBytes) ? budget.fixedBytes : 0;
  }

  @NotInlined
  private void beat() throws IOException {
    if (cancelled) {
      throw new InterruptedIOException("The sort was cancelled");
    }
    if (Thread.currentThread().isInterrupted()) {
      throw new InterruptedIOException("Interrupted while sorting");
    }
    listener.progressed();
  }

  public RecordStream stream(int partition) throws IOException {
    if (state != State.ADDING || cancelled) {
      expect(State.ADDING, "add a record");
    }
    if (partition < 0 || partition >= partitions) {
      throw new IllegalArgumentException("Partition " + partition + " is not one of " + partitions);
    }
    batch.setPartition(partition);
    return batch;
  }

  /** Returns the bytes that the runs hold. */
  public long finish() throws IOException {
    expect(State.ADDING, "finish");
    state = State.FINISHED;
    try {
      batch.finish();
      batch.release();
      releaseFixed();
      LastMerge prepared = new LastMerge(runs, drain, maxOpenFiles, writer);
      lastMerge = prepared;
      return prepared.bytes();
    } catch (Throwable e) {
      fail(e);
      throw e;
    }
  }

  public void drainTo(ChunkSink sink) throws IOException {
    expect(State.FINISHED, "drain the records");
    state = State.DRAINING;
    try {
      recordsOut = lastMerge().drainTo(sink);
      endOutput();
    } catch (Throwable e) {
      fail(e);
      throw e;
    }
  }

  public boolean next() throws IOException {
    if ((state != State.PULLING || cancelled) && !beginPulling()) {
      return false;
    }
    try {
      if (current().next()) {
        recordsOut++;
        return true;
      }
      endPulling();
      return false;
    } catch (Throwable e) {
      fail(e);
      throw e;
    }
  }

  @NotInlined
  private boolean beginPulling() throws IOException {
    if (state == State.READ) {
      return false;
    }
    expect(State.FINISHED, "read a record");
    try {
      pulled = lastMerge().pull();
    } catch (Throwable e) {
      fail(e);
      throw e;
    }
    pullStart = System.nanoTime();
    state = State.PULLING;
    return true;
  }

  @NotInlined
  private void endPulling() throws IOException {
    tally.addTime(Tally.Phase.MERGING, pullStart);
    lastMerge().endPulling();
    endOutput();
  }

  private void endOutput() {
    if (!combines && recordsOut != batch.records()) {
      throw new IllegalStateException(
          batch.records() + " records came in, but " + recordsOut + " went out");
    }
    assert allocator.pagesInUse() == 0 : allocator.pagesInUse() + " pages were never released";
    allRead = true;
    releaseAll();
    state = State.READ;
  }

  /** The records being pulled. */
  public MergedRecords current() {
    MergedRecords records = pulled;
    if (records == null) {
      throw new IllegalStateException("There is no current record: " + state.description);
    }
    return records;
  }

  private LastMerge lastMerge() {
    return Objects.requireNonNull(lastMerge);
  }

  public long releaseMemory() throws IOException {
    if (account.isAsking() || isOnWorker() || state.compareTo(State.PULLING) > 0) {
      return 0;
    }
    try {
      if (state == State.ADDING) {
        batch.awaitRuns();
        drain.prepare();
        sorter.runAside(drain::spillAll);
      } else if (lastMerge == null) {
        return 0;
      }
      long before = allocator.heldBytes();
      allocator.retireAll();
      if (state != State.ADDING) {
        pulled = lastMerge().spillRest();
      }
      return Math.max(0, before - allocator.heldBytes());
    } catch (Throwable e) {
      fail(e);
      throw e;
    }
  }

  public void cancel() {
    cancelled = true;
  }

  public double progress() {
    LastMerge merge = lastMerge;
    return allRead ? 1 : merge == null ? 0 : Math.max(0, Math.min(1, merge.progress()));
  }

  private void expect(State wanted, String action) throws IOException {
    if (failure != null) {
      throw new IOException("The sort has already failed: " + failure, failure);
    }
    if (cancelled && state.compareTo(State.READ) < 0) {
      InterruptedIOException e = new InterruptedIOException("The sort was cancelled");
      fail(e);
      throw e;
    }
    if (state != wanted) {
      throw new IllegalStateException("Cannot " + action + ": " + state.description);
    }
  }

  public boolean hasFailed() {
    return failure != null;
  }

  private void fail(Throwable cause) {
    if (failure == null) {
      failure = cause;
    }
    close();
  }

  private boolean isOnWorker() {
    return sorter.isCurrentThread() || writer.isCurrentThread();
  }

  public void close() {
    if (isOnWorker()) {
      cancel(); // a worker cannot wait for its own end, so the caller's thread will clean up
    } else if (state != State.CLOSED) {
      state = State.CLOSED;
      releaseAll();
    }
  }

  /** Each worker ends before the one that it may hand work to, and both before their files go. */
  private void releaseAll() {
    cancelled = true;
    sorter.close();
    writer.close();
    batch.release();
    runs.store.close();
    Cleanup.quietly(ownDirectory);
    if (allRead) {
      allocator.passOnSlabs();
    } else {
      allocator.close();
    }
    releaseFixed();
    drain.close();
    pulled = null;
    lastMerge = null;
  }

  private void releaseFixed() {
    account.release(fixedGranted);
    fixedGranted = 0;
  }

  public Tally tally() {
    return tally;
  }

  public LiveOrder order() {
    return order;
  }

  public RunFormer former() {
    return former;
  }

  public long recordsIn() {
    return batch.records();
  }

  public long recordsOut() {
    return recordsOut;
  }

  public long peakBytes() {
    return budget.fixedBytes + allocator.peakBytes();
  }
}
