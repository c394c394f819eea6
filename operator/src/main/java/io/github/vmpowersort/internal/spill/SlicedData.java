package io.github.vmpowersort.internal.spill;

import io.github.vmpowersort.internal.buffer.OutputPart;
import io.github.vmpowersort.internal.buffer.SlicedFile;
import io.github.vmpowersort.internal.record.Page;
import io.github.vmpowersort.internal.record.Slices;
import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapred.IndexRecord;

/**
 * A map's data file, written a slice at a time. Without a codec, a cipher or a combiner, the bytes
 * that came in say where each segment lies. The task fails if one turns out otherwise.
 */
final class SlicedData implements SlicedFile {
  private final Configuration conf;
  private final SharedFile file;
  private final Path path;
  private final Slices slices;

  SlicedData(Configuration conf, SharedFile file, Path path, Slices slices) {
    this.conf = conf;
    this.file = file;
    this.path = path;
    this.slices = slices;
  }

  IndexRecord segment(int partition, long start) {
    return SegmentWriter.plainSegment(start, slices.bytes(partition, partition + 1));
  }

  @Override
  public OutputPart open(int slice) throws IOException {
    int from = slices.start(slice);
    int to = slices.start(slice + 1);
    long start = slices.bytes(0, from) + (long) from * SegmentWriter.PLAIN_OVERHEAD_BYTES;
    FSDataOutputStream out = file.writeAt(start);
    OutputPart partitions =
        new PartitionWriter(new SegmentWriter(conf, out, path, null), from, to, this::check);
    return new OutputPart() {
      @Override
      public void write(Page page) throws IOException {
        partitions.write(page);
      }

      @Override
      public void finish() throws IOException {
        partitions.finish();
        out.close();
      }
    };
  }

  private void check(int partition, IndexRecord written) {
    long expected = segment(partition, written.startOffset).partLength;
    if (written.partLength != expected) {
      throw new IllegalStateException(
          "Partition " + partition + " took " + written.partLength + " bytes, not " + expected);
    }
  }
}
