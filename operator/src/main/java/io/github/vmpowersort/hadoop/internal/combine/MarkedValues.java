package io.github.vmpowersort.hadoop.internal.combine;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.hadoop.io.DataInputBuffer;
import org.apache.hadoop.io.DataOutputBuffer;
import org.apache.hadoop.io.serializer.SerializationFactory;
import org.apache.hadoop.io.serializer.Serializer;
import org.apache.hadoop.mapred.BackupStore;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapreduce.TaskAttemptID;
import org.jspecify.annotations.Nullable;

/**
 * The values since a combiner's {@code MarkableIterator} was marked, kept to be read again. They go
 * to Hadoop's own store, which overflows to disk, because one key may have all of a map's values.
 */
final class MarkedValues<V> {
  private final JobConf job;
  private final TaskAttemptID task;
  private final DataInputBuffer noKey = new DataInputBuffer();
  private final DataInputBuffer value = new DataInputBuffer();
  private @Nullable BackupStore<?, V> store;
  private boolean marked;
  private boolean replaying;

  MarkedValues(JobConf job, TaskAttemptID task) {
    this.job = job;
    this.task = task;
  }

  /** Takes note of a value that comes from the merge. */
  void record(byte[] bytes, int from, int to) throws IOException {
    if (replaying) {
      replaying = false;
      store().exitResetMode();
    }
    if (marked) {
      value.reset(bytes, from, to - from);
      store().write(noKey, value);
    }
  }

  /** Makes {@code current}, the value handed out last, the first that a reset gives again. */
  void mark(V current) throws IOException {
    marked = true;
    if (replaying) {
      store().mark();
    } else {
      store().reinitialize();
      DataOutputBuffer bytes = serialize(current);
      record(bytes.getData(), 0, bytes.getLength());
    }
  }

  private DataOutputBuffer serialize(V current) throws IOException {
    @SuppressWarnings("unchecked") // a job names its classes without their type arguments
    Class<V> valueClass = (Class<V>) job.getMapOutputValueClass();
    Serializer<V> serializer = new SerializationFactory(job).getSerializer(valueClass);
    DataOutputBuffer bytes = new DataOutputBuffer();
    serializer.open(bytes);
    serializer.serialize(current);
    serializer.close();
    return bytes;
  }

  void reset() throws IOException {
    if (!marked) {
      throw new IOException("Reset called without a previous mark");
    }
    replaying = true;
    store().reset();
  }

  /** A replay that is on runs to its end. */
  void clearMark() throws IOException {
    marked = false;
    if (!replaying) {
      clear();
    }
  }

  void clear() throws IOException {
    marked = false;
    replaying = false;
    if (store != null) {
      store.reinitialize();
    }
  }

  boolean hasReplay() {
    try {
      return replaying && store().hasNext();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  V replay(CombinerInput<?, V> input, @Nullable V reused) throws IOException {
    store().next();
    DataInputBuffer next = store().nextValue();
    return input.readValue(reused, next.getData(), next.getPosition(), next.getLength());
  }

  private BackupStore<?, V> store() throws IOException {
    if (store == null) {
      store = new BackupStore<>(job, task);
    }
    return store;
  }
}
