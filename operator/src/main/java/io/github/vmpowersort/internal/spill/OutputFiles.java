package io.github.vmpowersort.internal.spill;

import io.github.vmpowersort.internal.buffer.SlicedFile;
import io.github.vmpowersort.internal.record.Bytes;
import io.github.vmpowersort.internal.record.Slices;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.function.LongConsumer;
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
 * A map's output: an IFile segment for every partition, and Hadoop's index, which is three longs a
 * partition and then their CRC-32. The index is streamed, so it takes no memory, and it gets its
 * checksum only when the data is safely closed. Closing before {@link #finish} removes both.
 */
public final class OutputFiles implements Closeable {
  private static final Logger LOG = LoggerFactory.getLogger(OutputFiles.class);

  /** The shuffle service reads as a member of the task's group. */
  private static final short SHUFFLE_PERMISSION = 0640;

  private static final int INDEX_ENTRY_BYTES = 3 * Long.BYTES;

  /** Enough for an end marker, a checksum, an IV and a codec's header. */
  private static final int SEGMENT_OVERHEAD_BYTES = 150;

  private final JobConf job;
  private final LocalFiles files;
  private final FileName dataName;
  private final FileName indexName;
  private final FSDataOutputStream index;
  private final CRC32 indexChecksum = new CRC32();
  private final byte[] entry = new byte[INDEX_ENTRY_BYTES];

  /** What to release, and unless finished to remove, latest first. */
  private final Deque<Closeable> undo = new ArrayDeque<>();

  private @Nullable Closeable data;
  private long dataLength;

  public OutputFiles(JobConf job, LocalFiles files, MapOutputFile names, long expectedBytes)
      throws IOException {
    this.job = job;
    this.files = files;
    long partitions = job.getNumReduceTasks();
    long dataBytes = expectedBytes + partitions * SEGMENT_OVERHEAD_BYTES;
    dataName = new FileName(names.getOutputFileForWrite(dataBytes));
    Path anyIndex = names.getOutputIndexFileForWrite(partitions * INDEX_ENTRY_BYTES);
    indexName = new FileName(besideData(anyIndex, dataName.toPath()));
    try {
      undo.push(() -> files.delete(dataName));
      undo.push(() -> files.delete(indexName));
      index = files.createSmall(indexName);
      undo.push(index);
      IntermediateEncryptedStream.addSpillIndexFile(indexName.toPath(), job);
    } catch (Throwable e) {
      close();
      throw e;
    }
  }

  /**
   * Hadoop offers each new file the next local directory, but the local runner looks for the index
   * only beside the data. A job whose own class names the index otherwise keeps its place too.
   */
  private static Path besideData(Path index, Path data) {
    Path beside = data.suffix(".index");
    boolean sameLayout =
        index.getName().equals(beside.getName())
            && index.getParent().getName().equals(data.getParent().getName());
    return sameLayout ? beside : index;
  }

  /** Creates the data file, for all partitions in turn. */
  public PartitionWriter writeInOrder(@Nullable CompressionCodec codec) throws IOException {
    FSDataOutputStream out = own(files.createBulk(dataName));
    SegmentWriter segments = new SegmentWriter(job, out, dataName.toPath(), codec);
    undo.push(segments);
    return new PartitionWriter(
        segments, 0, job.getNumReduceTasks(), (partition, segment) -> addToIndex(segment));
  }

  /** Creates the data file, for plain segments whose sizes are known, and indexes them. */
  public SlicedFile writeInSlices(Slices slices) throws IOException {
    SlicedData sliced =
        new SlicedData(job, own(files.createShared(dataName)), dataName.toPath(), slices);
    for (int partition = 0; partition < slices.partitions(); partition++) {
      addToIndex(sliced.segment(partition, dataLength));
    }
    return sliced;
  }

  /** Creates the data file, for plain segments in turn. It tells how many bytes it has so far. */
  public PlainSegments writePlain(LongConsumer progress) throws IOException {
    return new PlainSegments(
        own(files.createBlocks(dataName)),
        job.getNumReduceTasks(),
        (partition, segment) -> addToIndex(segment),
        progress);
  }

  private <T extends Closeable> T own(T file) {
    data = file;
    undo.push(file);
    return file;
  }

  private void addToIndex(IndexRecord segment) throws IOException {
    Bytes.putLong(entry, 0, segment.startOffset);
    Bytes.putLong(entry, Long.BYTES, segment.rawLength);
    Bytes.putLong(entry, 2 * Long.BYTES, segment.partLength);
    indexChecksum.update(entry);
    index.write(entry);
    dataLength = segment.startOffset + segment.partLength;
  }

  /** Completes both files once every partition is written, and returns the length of the data. */
  public long finish() throws IOException {
    Objects.requireNonNull(data).close();
    index.writeLong(indexChecksum.getValue());
    index.close();
    FsPermission needed = new FsPermission(SHUFFLE_PERMISSION);
    if (!needed.equals(needed.applyUMask(FsPermission.getUMask(job)))) {
      files.setPermission(dataName, needed);
      files.setPermission(indexName, needed);
    }
    undo.clear();
    return dataLength;
  }

  @Override
  public void close() {
    IOUtils.cleanupWithLogger(LOG, undo.toArray(new Closeable[0]));
    undo.clear();
  }
}
