package io.github.vmpowersort.jobs.sort.csv;

import static java.util.Objects.requireNonNull;

import io.github.vmpowersort.formats.internal.BatchReader;
import io.github.vmpowersort.formats.internal.InputFiles;
import io.github.vmpowersort.formats.internal.OrderedSplit;
import java.io.IOException;
import java.util.List;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.mapreduce.InputSplit;
import org.apache.hadoop.mapreduce.JobContext;
import org.apache.hadoop.mapreduce.RecordReader;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.apache.hadoop.mapreduce.lib.input.FileInputFormat;
import org.apache.hadoop.mapreduce.lib.input.FileSplit;
import org.jspecify.annotations.Nullable;

/**
 * Reads the rows of data in CSV files, which it cuts at their {@link RowStarts}. The value is a
 * cursor that stands on a row. A mapper may move it on, and so spare Hadoop's work for each record.
 */
public final class CsvInputFormat extends FileInputFormat<NullWritable, CsvRows> {
  @Override
  protected List<FileStatus> listStatus(JobContext job) throws IOException {
    return InputFiles.list(job);
  }

  @Override
  public List<InputSplit> getSplits(JobContext job) throws IOException {
    return OrderedSplit.inOrder(
        super.getSplits(job), file -> RowStarts.canSplit(file, job.getConfiguration()));
  }

  @Override
  public RecordReader<NullWritable, CsvRows> createRecordReader(
      InputSplit split, TaskAttemptContext task) {
    return new RowReader();
  }

  private static final class RowReader extends RecordReader<NullWritable, CsvRows> {
    private @Nullable CsvRows rows;
    private long start;
    private long end;

    @Override
    public void initialize(InputSplit inputSplit, TaskAttemptContext task) throws IOException {
      FileSplit split = OrderedSplit.plain(inputSplit);
      start = split.getStart();
      end = start + split.getLength();
      rows = RowStarts.open(split, task.getConfiguration());
    }

    @Override
    public boolean nextKeyValue() throws IOException {
      return getCurrentValue().next();
    }

    @Override
    public NullWritable getCurrentKey() {
      return NullWritable.get();
    }

    @Override
    public CsvRows getCurrentValue() {
      return requireNonNull(rows);
    }

    @Override
    public float getProgress() throws IOException {
      return BatchReader.progress(start, getCurrentValue().storedPosition(), end);
    }

    @Override
    public void close() throws IOException {
      if (rows != null) {
        rows.close();
      }
    }
  }
}
