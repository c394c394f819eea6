package io.github.vmpowersort.jobs.sort;

import io.github.vmpowersort.formats.internal.LineBatchReader;
import io.github.vmpowersort.formats.internal.RecordBatch;
import io.github.vmpowersort.jobs.records.BatchInputFormat;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.mapreduce.InputSplit;
import org.apache.hadoop.mapreduce.RecordReader;
import org.apache.hadoop.mapreduce.TaskAttemptContext;

/** Batches of lines that end as the {@link SortPlan} says. */
final class LineInputFormat extends BatchInputFormat.Lines {
  @Override
  public RecordReader<NullWritable, RecordBatch> createRecordReader(
      InputSplit split, TaskAttemptContext task) {
    return new LineBatchReader(new SortPlan(task.getConfiguration()).lineEnds());
  }
}
