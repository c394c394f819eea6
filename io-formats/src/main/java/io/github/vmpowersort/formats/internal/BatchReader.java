package io.github.vmpowersort.formats.internal;

import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.mapreduce.RecordReader;

/** Reads a split as batches. A record belongs to the split that holds its first byte. */
public abstract class BatchReader extends RecordReader<NullWritable, RecordBatch> {
  final RecordBatch batch = new RecordBatch();

  BatchReader() {}

  @Override
  public final NullWritable getCurrentKey() {
    return NullWritable.get();
  }

  @Override
  public final RecordBatch getCurrentValue() {
    return batch;
  }

  /** The share of {@code [start, end)} that lies before {@code position}. */
  public static float progress(long start, long position, long end) {
    return position >= end ? 1 : Math.max(0, (float) (position - start) / (end - start));
  }
}
