package io.github.vmpowersort.formats;

import io.github.vmpowersort.formats.internal.InputFiles;
import io.github.vmpowersort.formats.internal.OrderedSplit;
import java.io.IOException;
import java.util.List;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.MapFile;
import org.apache.hadoop.mapreduce.InputSplit;
import org.apache.hadoop.mapreduce.JobContext;
import org.apache.hadoop.mapreduce.RecordReader;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.apache.hadoop.mapreduce.lib.input.SequenceFileInputFormat;
import org.apache.hadoop.mapreduce.lib.input.SequenceFileRecordReader;

/**
 * A {@link SequenceFileInputFormat} whose map numbers follow the input: files as given, a
 * directory's files by name, then offsets.
 */
public final class OrderedSequenceFileInputFormat<K, V> extends SequenceFileInputFormat<K, V> {
  @Override
  protected List<FileStatus> listStatus(JobContext job) throws IOException {
    List<FileStatus> files = InputFiles.listWithSubdirectories(job);
    for (int i = 0; i < files.size(); i++) {
      if (files.get(i).isDirectory()) {
        // As in Hadoop's format, a subdirectory is taken for a MapFile.
        Path data = new Path(files.get(i).getPath(), MapFile.DATA_FILE_NAME);
        files.set(i, data.getFileSystem(job.getConfiguration()).getFileStatus(data));
      }
    }
    return files;
  }

  @Override
  public List<InputSplit> getSplits(JobContext job) throws IOException {
    return OrderedSplit.inOrder(super.getSplits(job), file -> true);
  }

  @Override
  public RecordReader<K, V> createRecordReader(InputSplit ignored, TaskAttemptContext unused) {
    return new SequenceFileRecordReader<>() {
      @Override
      public void initialize(InputSplit split, TaskAttemptContext task)
          throws IOException, InterruptedException {
        super.initialize(OrderedSplit.plain(split), task);
      }
    };
  }
}
