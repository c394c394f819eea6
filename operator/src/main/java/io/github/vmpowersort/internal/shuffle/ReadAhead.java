package io.github.vmpowersort.internal.shuffle;

import io.github.vmpowersort.internal.record.Chunk;
import io.github.vmpowersort.internal.record.RunReader;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayDeque;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/**
 * Runs a merge on a second thread, a few batches ahead of the reducer.
 *
 * <p>That thread never blocks: it fills the batches that it is handed, in order, and ends when it
 * has been idle for a while. So nothing is left when a reducer throws, which Hadoop does not tell
 * the shuffle. The source is used by one thread at a time: by the reducer's only when no batch is
 * being filled.
 */
final class ReadAhead implements RunReader {
  static final int BATCHES = 4;

  private static final int IDLE_SECONDS = 2;

  private final RunReader source;
  private final ExecutorService filler =
      new ThreadPoolExecutor(
          0, 1, IDLE_SECONDS, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), ReadAhead::newThread);
  private final Queue<Future<Batch>> filling = new ArrayDeque<>();
  private final Queue<Batch> idle = new ArrayDeque<>();

  /** The source's current record, while it waits for room in a batch. */
  private final Chunk record = new Chunk();

  private boolean recordWaits;
  private volatile boolean stopped;

  /** The source must give one record a chunk. */
  ReadAhead(RunReader source, int batchBytes) {
    this.source = source;
    for (int i = 0; i < BATCHES; i++) {
      idle.add(new Batch(batchBytes));
    }
  }

  private static Thread newThread(Runnable work) {
    Thread thread = new Thread(work, "Powersort shuffle merge");
    thread.setDaemon(true);
    return thread;
  }

  @Override
  public boolean next(Chunk chunk) throws IOException {
    while (!idle.isEmpty()) {
      Batch batch = idle.remove();
      filling.add(filler.submit(() -> fill(batch)));
    }
    Batch batch = nextFilled();
    if (batch.records > 0) {
      chunk.set(batch.bytes, 0, batch.lastRecord, batch.length, batch.records);
      return true;
    }
    // The source has ended, or its record fits no batch; either way the other batches stay empty.
    while (!filling.isEmpty()) {
      nextFilled();
    }
    if (!recordWaits) {
      return false;
    }
    recordWaits = false;
    chunk.set(record.bytes(), record.from(), record.from(), record.to(), 1);
    return true;
  }

  private Batch fill(Batch batch) throws IOException {
    int length = 0;
    int lastRecord = 0;
    int records = 0;
    boolean failed = true;
    try {
      while (!stopped && (recordWaits || source.next(record))) {
        int size = record.to() - record.from();
        recordWaits = size > batch.bytes.length - length;
        if (recordWaits) {
          break;
        }
        System.arraycopy(record.bytes(), record.from(), batch.bytes, length, size);
        lastRecord = length;
        length += size;
        records++;
      }
      failed = false;
    } finally {
      if (failed) {
        stopped = true;
      }
    }
    batch.length = length;
    batch.lastRecord = lastRecord;
    batch.records = records;
    return batch;
  }

  /** Waits for the oldest batch, which is handed out again at the next call of {@link #next}. */
  private Batch nextFilled() throws IOException {
    try {
      Batch batch = filling.remove().get();
      idle.add(batch);
      return batch;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("Interrupted while merging map outputs");
    } catch (ExecutionException e) {
      Throwable cause = Objects.requireNonNull(e.getCause());
      if (cause instanceof Error) {
        throw (Error) cause; // A task treats FSError and its like as fatal.
      }
      throw new IOException(cause.getMessage(), cause);
    }
  }

  @Override
  public void close() throws IOException {
    if (filler.isShutdown()) {
      return;
    }
    stopped = true;
    // Behind every batch in the queue; join, unlike get, waits through an interrupt.
    CompletableFuture<Void> quiet = CompletableFuture.runAsync(() -> {}, filler);
    filler.shutdown();
    quiet.join();
    source.close();
  }

  private static final class Batch {
    final byte[] bytes;
    int length;
    int lastRecord;
    int records;

    Batch(int capacity) {
      bytes = new byte[capacity];
    }
  }
}
