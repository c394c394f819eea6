package io.github.vmpowersort.jobs.records;

import java.io.IOException;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.Reducer;
import org.apache.hadoop.mapreduce.TaskCounter;

/**
 * A reducer that writes its output in blocks, while Hadoop's counter still counts records. For each
 * write, Hadoop sums the file system's statistics twice, under a lock that local tasks share.
 */
public abstract class BlockReducer<V> extends Reducer<Text, V, NullWritable, OutputBlock> {
  protected final OutputBlock block = new OutputBlock();
  private int recordsInBlock;

  /** Marks what was appended to {@link #block} as one record. */
  protected final void endRecord(Context context) throws IOException, InterruptedException {
    recordsInBlock++;
    if (block.isFull()) {
      writeBlock(context);
    }
  }

  @Override
  protected final void cleanup(Context context) throws IOException, InterruptedException {
    if (recordsInBlock > 0) {
      writeBlock(context);
    }
  }

  private void writeBlock(Context context) throws IOException, InterruptedException {
    context.write(NullWritable.get(), block);
    // Hadoop has counted the block as one record.
    context.getCounter(TaskCounter.REDUCE_OUTPUT_RECORDS).increment(recordsInBlock - 1L);
    recordsInBlock = 0;
  }
}
