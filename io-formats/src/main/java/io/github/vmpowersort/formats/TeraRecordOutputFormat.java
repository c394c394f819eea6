package io.github.vmpowersort.formats;

import static io.github.vmpowersort.formats.internal.TeraBatchReader.KEY_BYTES;
import static io.github.vmpowersort.formats.internal.TeraBatchReader.VALUE_BYTES;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.RecordWriter;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.apache.hadoop.mapreduce.lib.output.FileOutputFormat;

/**
 * Writes TeraSort's records, never compressed: a key of 10 bytes, then a value of 90. Any other
 * length fails the task, as it would shift all later records.
 */
public final class TeraRecordOutputFormat extends FileOutputFormat<Text, Text> {
  @Override
  public RecordWriter<Text, Text> getRecordWriter(TaskAttemptContext task) throws IOException {
    Path path = getDefaultWorkFile(task, "");
    OutputStream file =
        new BufferedOutputStream(
            path.getFileSystem(task.getConfiguration()).create(path, false), 1 << 16);
    return new RecordWriter<>() {
      @Override
      public void write(Text key, Text value) throws IOException {
        if (key.getLength() != KEY_BYTES || value.getLength() != VALUE_BYTES) {
          throw new IOException(
              "a TeraSort record has a key of 10 bytes and a value of 90, not "
                  + key.getLength()
                  + " and "
                  + value.getLength());
        }
        file.write(key.getBytes(), 0, KEY_BYTES);
        file.write(value.getBytes(), 0, VALUE_BYTES);
      }

      @Override
      public void close(TaskAttemptContext finished) throws IOException {
        file.close();
      }
    };
  }
}
