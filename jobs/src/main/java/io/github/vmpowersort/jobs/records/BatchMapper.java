package io.github.vmpowersort.jobs.records;

import io.github.vmpowersort.formats.internal.RecordBatch;
import java.io.IOException;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.Mapper;
import org.apache.hadoop.mapreduce.TaskCounter;

/** A mapper that takes its input in batches, while Hadoop's counter still counts records. */
public abstract class BatchMapper<V> extends Mapper<NullWritable, RecordBatch, Text, V> {
  protected abstract void mapBatch(RecordBatch batch, Context context)
      throws IOException, InterruptedException;

  @Override
  protected final void map(NullWritable none, RecordBatch batch, Context context)
      throws IOException, InterruptedException {
    // Hadoop has counted the batch as one record.
    context.getCounter(TaskCounter.MAP_INPUT_RECORDS).increment(batch.size() - 1L);
    mapBatch(batch, context);
  }
}
