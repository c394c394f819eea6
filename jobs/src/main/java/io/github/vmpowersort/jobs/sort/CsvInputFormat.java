package io.github.vmpowersort.jobs.sort;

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
 * Reads CSV rows, one file to a map: only by reading from the start can one know whether a line
 * break lies within quotes.
 */
final class CsvInputFormat extends FileInputFormat<NullWritable, CsvRows> {
  @Override
  protected List<FileStatus> listStatus(JobContext job) throws IOException {
    return InputFiles.list(job);
  }

  @Override
  public List<InputSplit> getSplits(JobContext job) throws IOException {
    return OrderedSplit.inOrder(super.getSplits(job), file -> false);
  }

  @Override
  public RecordReader<NullWritable, CsvRows> createRecordReader(
      InputSplit split, TaskAttemptContext task) {
    return new RowReader();
  }

  private static final class RowReader extends RecordReader<NullWritable, CsvRows> {
    private @Nullable CsvRows rows;
    private long length;

    @Override
    public void initialize(InputSplit inputSplit, TaskAttemptContext task) throws IOException {
      FileSplit split = OrderedSplit.plain(inputSplit);
      length = split.getLength();
      char separator = (char) new SortPlan(task.getConfiguration()).separator();
      rows = new CsvRows(split.getPath(), separator, task.getConfiguration());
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
      return BatchReader.progress(0, getCurrentValue().storedPosition(), length);
    }

    @Override
    public void close() throws IOException {
      if (rows != null) {
        rows.close();
      }
    }
  }
}
