package io.github.vmpowersort.spark;

import io.github.vmpowersort.ExternalSorter;
import io.github.vmpowersort.SortedRecords;
import io.github.vmpowersort.spi.SortListener;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.NoSuchElementException;
import java.util.Queue;
import org.apache.spark.SparkEnv;
import org.apache.spark.TaskContext;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.UnsafeRow;
import org.apache.spark.unsafe.Platform;
import org.apache.spark.util.TaskCompletionListener;
import org.jspecify.annotations.Nullable;
import scala.collection.AbstractIterator;
import scala.collection.Iterator;

/**
 * The rows of one partition, in order. It sorts when it is first asked for a row, and frees all it
 * holds with the last row, on {@link #close} or when the task ends, whichever comes first.
 *
 * <p>A task may have several threads, as when it feeds a script, and any of them may ask for memory
 * or end the task. While rows are added, only the {@link #filler} touches the sorter. After that,
 * whoever holds this object's lock does. Spark holds its memory manager's lock when it asks for a
 * spill, so no memory is acquired under ours.
 */
final class SortedPartition extends AbstractIterator<InternalRow> {
  /** An input that ends within this many bytes gets a small sorter, which is cheap to set up. */
  private static final int SMALL_INPUT_BYTES = 256 << 10;

  private static final long SMALL_SORTER_BYTES = 4L << 20;

  private final RowRecords format;
  private final SortMetrics metrics;
  private final TaskContext task;
  private final UnsafeRow row;

  /**
   * Dropped once it is read, since the task keeps this object to its end, and may have thousands.
   */
  private @Nullable Iterator<InternalRow> unsorted;

  private @Nullable Thread filler;
  private @Nullable ExternalSorter sorter;
  private @Nullable SortedRecords records;
  private long unread;
  private boolean started;
  private volatile boolean closed;

  SortedPartition(
      Iterator<InternalRow> input,
      int columns,
      KeyEncoder keys,
      SortMetrics metrics,
      TaskContext task) {
    unsorted = input;
    this.metrics = metrics;
    this.task = task;
    format = new RowRecords(keys, columns);
    row = new UnsafeRow(columns);
    task.addTaskCompletionListener((TaskCompletionListener) ended -> close());
  }

  @Override
  public boolean hasNext() {
    if (!started) {
      sort();
    }
    return unread > 0 && !closed;
  }

  /** The row is valid until the next call, and the last one for good. */
  @Override
  public InternalRow next() {
    if (!started) {
      sort();
    }
    task.killTaskIfInterrupted();
    synchronized (this) {
      if (records == null) {
        throw new NoSuchElementException("The sort has no more rows, or has been closed");
      }
      try {
        read(records);
      } catch (IOException e) {
        Platform.throwException(e);
      }
    }
    return row;
  }

  private void read(SortedRecords sorted) throws IOException {
    sorted.next();
    format.read(sorted, row);
    if (--unread == 0) {
      detachRow();
      sorted.next(); // At its end, the sorter checks its counts and leaves its memory to the next.
      close();
    }
  }

  private void sort() {
    Iterator<InternalRow> input = unsorted;
    synchronized (this) {
      started = true;
      unsorted = null;
      if (closed || input == null) {
        return;
      }
      filler = Thread.currentThread();
    }
    SortedRecords sorted = null;
    try {
      sorted = input.hasNext() ? sortAll(input) : null;
    } catch (IOException e) {
      Platform.throwException(e);
    } finally {
      synchronized (this) {
        filler = null;
        records = sorted;
        if (closed || sorted == null) {
          close();
        }
      }
    }
  }

  private SortedRecords sortAll(Iterator<InternalRow> input) throws IOException {
    Queue<UnsafeRow> first = new ArrayDeque<>();
    for (long bytes = 0; bytes < SMALL_INPUT_BYTES && input.hasNext(); ) {
      UnsafeRow copy = ((UnsafeRow) input.next()).copy();
      first.add(copy);
      bytes += Math.max(Long.BYTES, copy.getSizeInBytes());
    }
    SparkEnv env = SparkEnv.get();
    ExternalSorter filling = open(env, input.hasNext() ? Long.MAX_VALUE : SMALL_SORTER_BYTES);
    long spillEvery =
        env.conf().getInt("spark.shuffle.spill.numElementsForceSpillThreshold", Integer.MAX_VALUE);
    long nextSpill = spillEvery;
    while (!first.isEmpty() || input.hasNext()) {
      UnsafeRow next = first.isEmpty() ? (UnsafeRow) input.next() : first.remove();
      if (unread == nextSpill) {
        filling.releaseMemory();
        nextSpill += spillEvery;
      }
      format.write(next, filling);
      unread++;
    }
    SortedRecords sorted = filling.finish();
    // A sort that has spilled holds all the memory that its task can get, so the next operator
    // would ask for it. Giving it up later, in the middle of a merge, costs far more writing.
    if (filling.report().spills() > 0) {
      filling.releaseMemory();
    }
    return sorted;
  }

  private ExternalSorter open(SparkEnv env, long mostBytes) {
    ExternalSorter.Builder builder =
        ExternalSorter.builder()
            .memory(Math.min(mostBytes, TaskMemory.limit(env)))
            .account(new TaskMemory(task.taskMemoryManager(), this::spill))
            .listener(
                new SortListener() {
                  @Override
                  public void progressed() {
                    task.killTaskIfInterrupted();
                  }
                });
    format.configure(builder);
    Spills.configure(builder, env);
    ExternalSorter built = builder.build();
    synchronized (this) {
      sorter = built;
      if (closed) {
        built.cancel();
      }
    }
    return built;
  }

  private synchronized void spill() throws IOException {
    if (sorter != null && !isFilledByAnotherThread()) {
      sorter.releaseMemory();
    }
  }

  private boolean isFilledByAnotherThread() {
    return filler != null && !filler.equals(Thread.currentThread());
  }

  /** Closes the sort for its reader. */
  synchronized void closeAfterRow() {
    if (records != null && row.getBaseObject() != null) {
      detachRow();
    }
    close();
  }

  /** The task keeps the current row until it ends, which must not keep a whole slab in the heap. */
  private void detachRow() {
    row.pointTo(row.copy().getBytes(), row.getSizeInBytes());
  }

  /** Frees the memory and the files. The current row stays valid, and is the last. */
  synchronized void close() {
    closed = true;
    if (sorter == null) {
      return;
    }
    if (filler != null) {
      sorter.cancel(); // The filler comes back here on its way out.
      return;
    }
    sorter.close();
    metrics.add(sorter.report(), task.taskMetrics());
    sorter = null;
    records = null;
  }
}
