package io.github.vmpowersort.jobs.records;

import java.io.IOException;
import java.io.OutputStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.compress.CompressionCodec;
import org.apache.hadoop.io.compress.GzipCodec;
import org.apache.hadoop.mapreduce.RecordWriter;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.apache.hadoop.mapreduce.lib.output.FileOutputFormat;
import org.apache.hadoop.util.ReflectionUtils;

/** Writes a {@link BlockReducer}'s blocks, compressed if Hadoop's output settings say so. */
public final class BlockOutputFormat extends FileOutputFormat<NullWritable, OutputBlock> {
  @Override
  public RecordWriter<NullWritable, OutputBlock> getRecordWriter(TaskAttemptContext task)
      throws IOException {
    OutputStream file = create(task);
    return new RecordWriter<>() {
      @Override
      public void write(NullWritable none, OutputBlock block) throws IOException {
        block.drainTo(file);
      }

      @Override
      public void close(TaskAttemptContext finished) throws IOException {
        file.close();
      }
    };
  }

  private OutputStream create(TaskAttemptContext task) throws IOException {
    Configuration settings = task.getConfiguration();
    CompressionCodec codec =
        getCompressOutput(task)
            ? ReflectionUtils.newInstance(getOutputCompressorClass(task, GzipCodec.class), settings)
            : null;
    Path path = getDefaultWorkFile(task, codec == null ? "" : codec.getDefaultExtension());
    OutputStream file = path.getFileSystem(settings).create(path, false);
    return codec == null ? file : codec.createOutputStream(file);
  }
}
