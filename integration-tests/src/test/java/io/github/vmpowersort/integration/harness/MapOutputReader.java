package io.github.vmpowersort.integration.harness;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.function.Consumer;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.DataInputBuffer;
import org.apache.hadoop.io.compress.CompressionCodec;
import org.apache.hadoop.io.compress.DefaultCodec;
import org.apache.hadoop.mapred.IFile;
import org.apache.hadoop.mapred.IndexRecord;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapred.SpillRecord;
import org.apache.hadoop.mapreduce.CryptoUtils;
import org.apache.hadoop.util.ReflectionUtils;
import org.jspecify.annotations.Nullable;

/** Reads a map's output with Hadoop's classes, and holds it to what the shuffle demands. */
final class MapOutputReader {
  private MapOutputReader() {}

  static void read(JobConf job, Path data, Path index, Consumer<Stored> consumer)
      throws IOException {
    SpillRecord segments = new SpillRecord(index, job);
    assertThat(segments.size()).as("partitions in the index").isEqualTo(job.getNumReduceTasks());
    FileSystem files = FileSystem.getLocal(job).getRaw();
    int padding = CryptoUtils.cryptoPadding(job);
    CompressionCodec codec = codec(job);
    long end = 0;
    try (FSDataInputStream file = files.open(data)) {
      for (int partition = 0; partition < segments.size(); partition++) {
        IndexRecord segment = segments.getIndex(partition);
        assertThat(segment.startOffset).as("start of a segment").isEqualTo(end);
        end += segment.partLength;
        file.seek(segment.startOffset);
        FSDataInputStream shielded =
            new FSDataInputStream(file) {
              @Override
              public void close() {}
            };
        IFile.Reader<Object, Object> reader =
            new IFile.Reader<>(
                job,
                CryptoUtils.wrapIfNecessary(job, shielded),
                segment.partLength - padding,
                codec,
                null);
        readSegment(reader, partition, consumer);
        assertThat(segment.rawLength).as("raw length").isEqualTo(reader.bytesRead + padding);
      }
    }
    assertThat(files.getFileStatus(data).getLen()).as("length of the output").isEqualTo(end);
  }

  static @Nullable CompressionCodec codec(JobConf job) {
    return job.getCompressMapOutput()
        ? ReflectionUtils.newInstance(job.getMapOutputCompressorClass(DefaultCodec.class), job)
        : null;
  }

  private static void readSegment(
      IFile.Reader<Object, Object> reader, int partition, Consumer<Stored> consumer)
      throws IOException {
    DataInputBuffer key = new DataInputBuffer();
    DataInputBuffer value = new DataInputBuffer();
    while (reader.nextRawKey(key)) {
      reader.nextRawValue(value);
      consumer.accept(new Stored(partition, key.readAllBytes(), value.readAllBytes()));
    }
    reader.close(); // Verifies the checksum.
  }
}
