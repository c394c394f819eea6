package io.github.vmpowersort.formats.internal;

import java.io.IOException;
import org.apache.hadoop.mapreduce.InputSplit;
import org.apache.hadoop.mapreduce.RecordReader;
import org.apache.hadoop.mapreduce.TaskAttemptContext;

/** Hands out the records of batches one at a time, in one reused key and value. */
public abstract class SingleRecordReader<K, V> extends RecordReader<K, V> {
  private final BatchReader batches;
  private final K key;
  private final V value;
  private int next;
  private int size;
  private float progress;

  protected SingleRecordReader(BatchReader batches, K key, V value) {
    this.batches = batches;
    this.key = key;
    this.value = value;
  }

  /** Copies a record into the key and the value. */
  protected abstract void load(RecordBatch batch, int record, K key, V value);

  @Override
  public final void initialize(InputSplit split, TaskAttemptContext task)
      throws IOException, InterruptedException {
    batches.initialize(split, task);
  }

  @Override
  public final boolean nextKeyValue() throws IOException, InterruptedException {
    if (next == size) {
      if (!batches.nextKeyValue()) {
        progress = 1;
        return false;
      }
      next = 0;
      size = batches.batch.size;
      progress = batches.getProgress();
    }
    load(batches.batch, next++, key, value);
    return true;
  }

  @Override
  public final K getCurrentKey() {
    return key;
  }

  @Override
  public final V getCurrentValue() {
    return value;
  }

  @Override
  public final float getProgress() {
    return progress;
  }

  @Override
  public final void close() throws IOException {
    batches.close();
  }
}
