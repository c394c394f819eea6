package io.github.vmpowersort.formats.internal;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.List;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.mapreduce.InputSplit;
import org.apache.hadoop.mapreduce.JobContext;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.apache.hadoop.mapreduce.lib.input.FileSplit;
import org.jspecify.annotations.Nullable;

/** Reads TeraSort's records. They are binary, so nothing is decoded or decompressed. */
public final class TeraBatchReader extends BatchReader {
  public static final int KEY_BYTES = 10;
  public static final int VALUE_BYTES = 90;
  public static final int RECORD_BYTES = KEY_BYTES + VALUE_BYTES;

  private static final int BATCH_RECORDS = RecordBatch.USUAL_BYTES / RECORD_BYTES;

  private @Nullable FSDataInputStream file;
  private long start;
  private long position;
  private long end;

  /** Lists the job's input, and refuses a file that does not hold whole records. */
  public static List<FileStatus> listFiles(JobContext job) throws IOException {
    List<FileStatus> files = InputFiles.list(job);
    for (FileStatus file : files) {
      if (file.getLen() % RECORD_BYTES != 0) {
        throw new IOException(
            InputFiles.nameOf(file.getPath())
                + " does not hold whole 100-byte records: its length is "
                + file.getLen());
      }
    }
    return files;
  }

  @Override
  public void initialize(InputSplit inputSplit, TaskAttemptContext task) throws IOException {
    FileSplit split = OrderedSplit.plain(inputSplit);
    start = recordAtOrAfter(split.getStart());
    end = recordAtOrAfter(split.getStart() + split.getLength());
    position = start;
    for (int record = 0; record < BATCH_RECORDS; record++) {
      batch.starts[record] = record * RECORD_BYTES;
      batch.ends[record] = (record + 1) * RECORD_BYTES;
    }
    if (start < end) {
      file = split.getPath().getFileSystem(task.getConfiguration()).open(split.getPath());
      file.seek(start);
    }
  }

  private static long recordAtOrAfter(long offset) {
    return (offset + RECORD_BYTES - 1) / RECORD_BYTES * RECORD_BYTES;
  }

  @Override
  public boolean nextKeyValue() throws IOException {
    if (position == end) {
      return false;
    }
    batch.size = (int) Math.min(BATCH_RECORDS, (end - position) / RECORD_BYTES);
    batch.base = position;
    batch.startsFile = position == 0;
    requireNonNull(file).readFully(batch.bytes, 0, batch.size * RECORD_BYTES);
    position += (long) batch.size * RECORD_BYTES;
    return true;
  }

  @Override
  public float getProgress() {
    return progress(start, position, end);
  }

  @Override
  public void close() throws IOException {
    if (file != null) {
      file.close();
    }
  }
}
