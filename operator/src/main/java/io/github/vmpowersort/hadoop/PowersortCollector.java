package io.github.vmpowersort.hadoop;

import io.github.vmpowersort.internal.collect.MapSort;
import java.io.IOException;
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
  /** Null before {@link #init} and once the task has ended, which lets the buffer go. */
  @Nullable MapSort<K, V> sort;

  private @Nullable Throwable failure;
  private boolean flushed;

  /** Called by Hadoop. */
  public PowersortCollector() {}

  @Override
  public synchronized void init(Context context) throws IOException, ClassNotFoundException {
    sort = new MapSort<>(context);
  }

  @Override
  public synchronized void collect(K key, V value, int partition) throws IOException {
    MapSort<K, V> running = running();
    try {
      running.collect(key, value, partition);
    } catch (Throwable e) {
      // A mapper may catch a refused record and go on, but not a sort that broke half way.
      if (running.hasFailed()) {
        fail(e);
      }
      throw e;
    }
  }

  /** Writes the output. A second call does nothing, or fails again if the first one did. */
  @Override
  public synchronized void flush() throws IOException {
    if (flushed) {
      return;
    }
    MapSort<K, V> running = running();
    try {
      running.finish();
    } catch (Throwable e) {
      fail(e);
      throw e;
    }
    flushed = true;
    close();
  }

  @Override
  public synchronized void close() {
    MapSort<K, V> ending = sort;
    sort = null;
    if (ending != null) {
      ending.close();
    }
  }

  /** Cleans up at once, because Hadoop does not close a collector whose flush has failed. */
  private void fail(Throwable cause) {
    failure = cause;
    close();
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
