package io.github.vmpowersort.internal.spill;

import io.github.vmpowersort.internal.core.NotInlined;
import io.github.vmpowersort.internal.detach.RecordSink;
import io.github.vmpowersort.internal.detach.ValueDisk;
import io.github.vmpowersort.internal.record.Bytes;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.function.LongConsumer;
import java.util.zip.CRC32;

/**
 * Writes a segment for every partition, as {@link SegmentWriter} does with no codec and no cipher.
 * It needs no stream, so a value on disk can be read straight into the block being written.
 */
public final class PlainSegments implements RecordSink {
  private final BlockOutput out;
  private final int partitions;
  private final PartitionWriter.Listener listener;
  private final LongConsumer progress;
  private final CRC32 checksum = new CRC32();
  private final byte[] trailer = new byte[Integer.BYTES];
  private int partition;
  private long start;
  private long recordBytes;

  PlainSegments(
      BlockOutput out, int partitions, PartitionWriter.Listener listener, LongConsumer progress) {
    this.out = out;
    this.partitions = partitions;
    this.listener = listener;
    this.progress = progress;
  }

  @Override
  public void moveTo(int nextPartition) throws IOException {
    while (partition < nextPartition) {
      endSegment();
    }
    progress.accept(start + recordBytes);
  }

  private void endSegment() throws IOException {
    listener.ended(partition++, SegmentWriter.plainSegment(start, recordBytes));
    start += recordBytes + SegmentWriter.PLAIN_OVERHEAD_BYTES;
    write(SegmentWriter.END_MARKER, 0, SegmentWriter.END_MARKER.length);
    Bytes.putInt(trailer, 0, (int) checksum.getValue());
    out.write(trailer);
    checksum.reset();
    recordBytes = 0;
  }

  @Override
  @NotInlined
  public void write(byte[] bytes, int from, int length) throws IOException {
    out.write(bytes, from, length);
    checksum.update(bytes, from, length);
    recordBytes += length;
  }

  @Override
  @NotInlined
  public void transfer(ValueDisk.Part part, int length) throws IOException {
    for (int left = length; left > 0; ) {
      ByteBuffer room = out.lend(left);
      int from = room.position();
      left -= room.remaining();
      part.read(room);
      checksum.update(room.position(from));
      out.reclaim();
    }
    recordBytes += length;
  }

  /** Ends all partitions, even those that had no record. */
  public void finish() throws IOException {
    moveTo(partitions);
  }
}
