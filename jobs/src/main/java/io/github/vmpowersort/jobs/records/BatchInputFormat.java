package io.github.vmpowersort.jobs.records;

import io.github.vmpowersort.formats.OrderedTextInputFormat;
import io.github.vmpowersort.formats.TeraRecordInputFormat;
import io.github.vmpowersort.formats.internal.LineBatchReader;
import io.github.vmpowersort.formats.internal.LineEnds;
import io.github.vmpowersort.formats.internal.RecordBatch;
import io.github.vmpowersort.formats.internal.TeraBatchReader;
import java.io.IOException;
import java.util.List;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.mapreduce.InputFormat;
import org.apache.hadoop.mapreduce.InputSplit;
import org.apache.hadoop.mapreduce.JobContext;
import org.apache.hadoop.mapreduce.RecordReader;
import org.apache.hadoop.mapreduce.TaskAttemptContext;

/** The public formats' splits and records, but a batch at a time, for a {@link BatchMapper}. */
public abstract class BatchInputFormat extends InputFormat<NullWritable, RecordBatch> {
  /** Lines that end in LF, CRLF or CR. */
  public static class Lines extends BatchInputFormat {
    @Override
    public List<InputSplit> getSplits(JobContext job) throws IOException {
      return new OrderedTextInputFormat().getSplits(job);
    }

    @Override
    public RecordReader<NullWritable, RecordBatch> createRecordReader(
        InputSplit split, TaskAttemptContext task) {
      return new LineBatchReader(LineEnds.ANY);
    }
  }

  /** Records of 100 bytes. */
  public static final class TeraRecords extends BatchInputFormat {
    @Override
    public List<InputSplit> getSplits(JobContext job) throws IOException {
      return new TeraRecordInputFormat().getSplits(job);
    }

    @Override
    public RecordReader<NullWritable, RecordBatch> createRecordReader(
        InputSplit split, TaskAttemptContext task) {
      return new TeraBatchReader();
    }
  }
}
