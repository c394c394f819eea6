package io.github.vmpowersort.internal.spill;

import io.github.vmpowersort.internal.buffer.PageFile;
import io.github.vmpowersort.internal.record.Bytes;
import io.github.vmpowersort.internal.record.Chunk;
import io.github.vmpowersort.internal.record.Page;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.zip.CRC32;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.hadoop.io.IOUtils;
import org.apache.hadoop.io.compress.CompressionCodec;
import org.apache.hadoop.mapred.IndexRecord;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapred.MapOutputFile;
import org.apache.hadoop.mapreduce.security.IntermediateEncryptedStream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Writes a map's output: an IFile segment for every partition, and Hadoop's index, which is three
 * longs a partition and then their CRC-32. The index is streamed, so it takes no memory, and it
 * gets its checksum only when the data is safely closed. Closing before {@link #finish} removes
 * both.
 */
public final class MapOutputWriter implements PageFile, Closeable {
  private static final Logger LOG = LoggerFactory.getLogger(MapOutputWriter.class);

  /** The shuffle service reads as a member of the task's group. */
  private static final short SHUFFLE_PERMISSION = 0640;

  private static final int INDEX_ENTRY_BYTES = 3 * Long.BYTES;

  /** Enough for an end marker, a checksum, an IV and a codec's header. */
  private static final int SEGMENT_OVERHEAD_BYTES = 150;

  private final JobConf job;
  private final LocalFiles files;
  private final int partitions;

  private final Path dataPath;
  private final Path indexPath;
  private final FSDataOutputStream data;
  private final FSDataOutputStream index;
  private final SegmentWriter segments;
  private final CRC32 indexChecksum = new CRC32();
  private final byte[] entry = new byte[INDEX_ENTRY_BYTES];
  private final Chunk chunk = new Chunk();

  /** What to release, and unless finished to remove, latest first. */
  private final Deque<Closeable> undo = new ArrayDeque<>();

  private int partition;

  public MapOutputWriter(
      JobConf job,
      LocalFiles files,
      MapOutputFile names,
      long expectedBytes,
      @Nullable CompressionCodec codec)
      throws IOException {
    this.job = job;
    this.files = files;
    partitions = job.getNumReduceTasks();
    dataPath =
        names.getOutputFileForWrite(expectedBytes + (long) partitions * SEGMENT_OVERHEAD_BYTES);
    indexPath = names.getOutputIndexFileForWrite((long) partitions * INDEX_ENTRY_BYTES);
    try {
      undo.push(() -> files.delete(dataPath));
      data = files.createBulk(dataPath);
      undo.push(data);
      undo.push(() -> files.delete(indexPath));
      index = files.createSmall(indexPath);
      undo.push(index);
      IntermediateEncryptedStream.addSpillIndexFile(indexPath, job);
      segments = new SegmentWriter(job, data, dataPath, codec);
      undo.push(segments);
      segments.begin();
    } catch (Throwable e) {
      close();
      throw e;
    }
  }

  @Override
  public void write(Page page) throws IOException {
    for (int header = page.from; header < page.to; header = chunk.to()) {
      chunk.read(page.bytes, header);
      while (partition < chunk.partition()) {
        endSegment();
      }
      segments.write(page.bytes, chunk.from(), chunk.to());
    }
    chunk.clear();
  }

  private void endSegment() throws IOException {
    IndexRecord segment = segments.end();
    Bytes.putLong(entry, 0, segment.startOffset);
    Bytes.putLong(entry, Long.BYTES, segment.rawLength);
    Bytes.putLong(entry, 2 * Long.BYTES, segment.partLength);
    indexChecksum.update(entry);
    index.write(entry);
    if (++partition < partitions) {
      segments.begin();
    }
  }

  /** Completes both files, and returns the length of the data. */
  public long finish() throws IOException {
    while (partition < partitions) {
      endSegment();
    }
    long length = data.getPos();
    data.close();
    index.writeLong(indexChecksum.getValue());
    index.close();
    FsPermission needed = new FsPermission(SHUFFLE_PERMISSION);
    if (!needed.equals(needed.applyUMask(FsPermission.getUMask(job)))) {
      files.setPermission(dataPath, needed);
      files.setPermission(indexPath, needed);
    }
    undo.clear();
    return length;
  }

  @Override
  public void close() {
    IOUtils.cleanupWithLogger(LOG, undo.toArray(new Closeable[0]));
    undo.clear();
  }
}
