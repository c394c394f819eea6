package io.github.vmpowersort.internal.spill;

import io.github.vmpowersort.internal.buffer.OutputPart;
import io.github.vmpowersort.internal.record.Chunk;
import io.github.vmpowersort.internal.record.Page;
import java.io.IOException;
import org.apache.hadoop.mapred.IndexRecord;

/** Turns a merge's pages into a segment for each of some partitions, even the empty ones. */
public final class PartitionWriter implements OutputPart {
  /** Told of each segment as it ends. */
  @FunctionalInterface
  interface Listener {
    void ended(int partition, IndexRecord segment) throws IOException;
  }

  private final SegmentWriter segments;
  private final int endPartition;
  private final Listener listener;
  private final Chunk chunk = new Chunk();
  private int partition;

  PartitionWriter(SegmentWriter segments, int fromPartition, int toPartition, Listener listener)
      throws IOException {
    this.segments = segments;
    this.listener = listener;
    partition = fromPartition;
    endPartition = toPartition;
    segments.begin();
  }

  @Override
  public void write(Page page) throws IOException {
    for (int header = page.from; header < page.to; header = chunk.to()) {
      chunk.read(page.bytes, header);
      endSegmentsBefore(chunk.partition());
      segments.write(page.bytes, chunk.from(), chunk.to());
    }
    chunk.clear();
  }

  @Override
  public void finish() throws IOException {
    endSegmentsBefore(endPartition);
    segments.close();
  }

  private void endSegmentsBefore(int next) throws IOException {
    while (partition < next) {
      listener.ended(partition, segments.end());
      if (++partition < endPartition) {
        segments.begin();
      }
    }
  }
}
