package io.github.vmpowersort.formats;

import io.github.vmpowersort.formats.internal.InputFiles;
import io.github.vmpowersort.formats.internal.LineBatchReader;
import io.github.vmpowersort.formats.internal.LineEnds;
import io.github.vmpowersort.formats.internal.OrderedSplit;
import io.github.vmpowersort.formats.internal.RecordBatch;
import io.github.vmpowersort.formats.internal.SingleRecordReader;
import io.github.vmpowersort.formats.internal.TextFile;
import java.io.IOException;
import java.util.List;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.InputSplit;
import org.apache.hadoop.mapreduce.JobContext;
import org.apache.hadoop.mapreduce.RecordReader;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.apache.hadoop.mapreduce.lib.input.FileInputFormat;

/**
 * Takes the place of {@code TextInputFormat}: keys are offsets and values are lines. Map numbers
 * follow the input: files as given, a directory's files by name, then offsets.
 *
 * <p>Lines end in LF, CRLF or CR. Compressed files are read, a byte-order mark is dropped, and
 * UTF-16 or UTF-32 with such a mark becomes UTF-8; other bytes pass unchanged. A compressed or
 * transcoded file goes to one map. A line longer than {@code vmpowersort.input.line.maxbytes}, 64
 * MB by default, fails the task.
 */
public final class OrderedTextInputFormat extends FileInputFormat<LongWritable, Text> {
  @Override
  protected List<FileStatus> listStatus(JobContext job) throws IOException {
    return InputFiles.list(job);
  }

  @Override
  public List<InputSplit> getSplits(JobContext job) throws IOException {
    return OrderedSplit.inOrder(
        super.getSplits(job), file -> TextFile.canSplit(file, job.getConfiguration()));
  }

  @Override
  public RecordReader<LongWritable, Text> createRecordReader(
      InputSplit split, TaskAttemptContext task) {
    return new SingleRecordReader<>(
        new LineBatchReader(LineEnds.ANY), new LongWritable(), new Text()) {
      @Override
      protected void load(RecordBatch batch, int record, LongWritable offset, Text line) {
        offset.set(batch.offset(record));
        line.set(batch.bytes(), batch.start(record), batch.end(record) - batch.start(record));
      }
    };
  }
}
