package io.github.vmpowersort.hadoop;

import io.github.vmpowersort.hadoop.internal.codec.ZstandardGuard;
import io.github.vmpowersort.hadoop.internal.collect.CallLock;
import io.github.vmpowersort.hadoop.internal.collect.MapSort;
import java.io.IOException;
import java.util.Objects;
import org.apache.hadoop.mapred.MapOutputCollector;
import org.jspecify.annotations.Nullable;

/**
 * Sorts a map's output in place of Hadoop's own buffer. Name it in {@code
 * mapreduce.job.map.output.collector.class}.
 *
 * <p>It is stable: equal keys leave in the order in which they were emitted, however many spills
 * and merges there were. It keeps the order that the input already has, stays within {@code
 * mapreduce.task.io.sort.mb}, and writes Hadoop's own files, so any shuffle can serve them.
 *
 * @see PowersortCounter
 * @see KeyPrefix
 */
public final class PowersortCollector<K, V> implements MapOutputCollector<K, V> {
  private final CallLock lock = new CallLock();

  /** Null before {@link #init} and once the task has ended, which lets the buffer go. */
  private @Nullable MapSort<K, V> sort;

  private @Nullable Context task;

  private @Nullable Throwable failure;
  private boolean flushed;

  /** Called by Hadoop. */
  public PowersortCollector() {}

  @Override
  public void init(Context context) throws IOException, ClassNotFoundException {
    lock.lock();
    try {
      ZstandardGuard.protectTask(context.getJobConf());
      sort = new MapSort<>(context, KeyOrders::of);
      task = context;
    } finally {
      lock.unlock();
    }
  }

  @Override
  public void collect(K key, V value, int partition) throws IOException {
    lock.lock();
    try {
      running().collect(key, value, partition);
    } catch (Throwable e) {
      // A mapper may catch a refused record and go on, but not a sort that broke half way.
      if (sort != null && sort.hasFailed()) {
        fail(e);
      }
      throw e;
    } finally {
      lock.unlock();
    }
  }

  /** Writes the output. A second call does nothing, or fails again if the first one did. */
  @Override
  public void flush() throws IOException {
    lock.lock();
    try {
      if (!flushed) {
        finish(running());
      }
    } finally {
      lock.unlock();
    }
  }

  private void finish(MapSort<K, V> running) throws IOException {
    try {
      running.finish();
    } catch (Throwable e) {
      fail(e);
      throw e;
    }
    flushed = true;
    end();
  }

  @Override
  public void close() {
    lock.lock();
    try {
      end();
    } finally {
      lock.unlock();
    }
  }

  private void end() {
    MapSort<K, V> ending = sort;
    sort = null;
    if (ending != null) {
      ending.close();
      TaskReport.publish(ending.report(), Objects.requireNonNull(task));
    }
  }

  /** Cleans up at once, because Hadoop does not close a collector whose flush has failed. */
  private void fail(Throwable cause) {
    failure = cause;
    end();
  }

  private MapSort<K, V> running() throws IOException {
    if (sort == null) {
      throw failure == null
          ? new IOException("The collector is not open")
          : new IOException("The sort has already failed: " + failure, failure);
    }
    return sort;
  }
}
