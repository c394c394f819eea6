package io.github.vmpowersort.formats;

import static io.github.vmpowersort.formats.internal.TeraBatchReader.KEY_BYTES;
import static io.github.vmpowersort.formats.internal.TeraBatchReader.VALUE_BYTES;

import io.github.vmpowersort.formats.internal.OrderedSplit;
import io.github.vmpowersort.formats.internal.RecordBatch;
import io.github.vmpowersort.formats.internal.SingleRecordReader;
import io.github.vmpowersort.formats.internal.TeraBatchReader;
import java.io.IOException;
import java.util.List;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.InputSplit;
import org.apache.hadoop.mapreduce.JobContext;
import org.apache.hadoop.mapreduce.RecordReader;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.apache.hadoop.mapreduce.lib.input.FileInputFormat;

/**
 * Reads TeraSort's records as a key of 10 bytes and a value of 90. Map numbers follow the input. A
 * file that does not hold whole records is refused before the job starts.
 */
public final class TeraRecordInputFormat extends FileInputFormat<Text, Text> {
  @Override
  protected List<FileStatus> listStatus(JobContext job) throws IOException {
    return TeraBatchReader.listFiles(job);
  }

  @Override
  public List<InputSplit> getSplits(JobContext job) throws IOException {
    return OrderedSplit.inOrder(super.getSplits(job), file -> true);
  }

  @Override
  public RecordReader<Text, Text> createRecordReader(InputSplit split, TaskAttemptContext task) {
    return new SingleRecordReader<>(new TeraBatchReader(), new Text(), new Text()) {
      @Override
      protected void load(RecordBatch batch, int record, Text key, Text value) {
        key.set(batch.bytes(), batch.start(record), KEY_BYTES);
        value.set(batch.bytes(), batch.start(record) + KEY_BYTES, VALUE_BYTES);
      }
    };
  }
}
