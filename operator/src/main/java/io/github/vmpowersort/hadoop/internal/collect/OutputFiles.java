package io.github.vmpowersort.hadoop.internal.collect;

import io.github.vmpowersort.hadoop.internal.files.HadoopSegments;
import io.github.vmpowersort.hadoop.internal.files.TaskFiles;
import io.github.vmpowersort.internal.core.Bytes;
import io.github.vmpowersort.internal.core.Cleanup;
import io.github.vmpowersort.internal.store.BlockOutput;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.zip.CRC32;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.hadoop.mapred.IndexRecord;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapred.MapOutputFile;
import org.apache.hadoop.mapreduce.security.IntermediateEncryptedStream;
import org.jspecify.annotations.Nullable;

/**
 * A map's output: an IFile segment for every partition, and Hadoop's index, which is three longs a
 * partition and then their CRC-32. The index is streamed, so it takes no memory, and it gets its
 * checksum only when the data is safely closed. Closing before {@link #finish} removes both.
 *
 * <p>The first segment creates the files. Hadoop may run a process or two for that, and so it is
 * the writer's thread that waits, and not the merge.
 */
final class OutputFiles extends HadoopSegments implements Closeable {
  /** The shuffle service reads as a member of the task's group. */
  private static final short SHUFFLE_PERMISSION = 0640;

  private static final int INDEX_ENTRY_BYTES = 3 * Long.BYTES;

  /** Enough for an end marker, a checksum, an IV and a codec's header. */
  private static final int SEGMENT_OVERHEAD_BYTES = 150;

  private final JobConf job;
  private final TaskFiles files;
  private final MapOutputFile names;
  private final long expectedBytes;
  private final int blockBytes;
  private final CRC32 indexChecksum = new CRC32();
  private final byte[] entry = new byte[INDEX_ENTRY_BYTES];

  /** What to release, and unless finished to remove, latest first. */
  private final Deque<Closeable> undo = new ArrayDeque<>();

  private final List<java.nio.file.Path> created = new ArrayList<>();
  private @Nullable Path dataName;
  private @Nullable FSDataOutputStream data;
  private @Nullable FSDataOutputStream index;

  OutputFiles(JobConf job, TaskFiles files, MapOutputFile names, long expectedBytes, int blockBytes)
      throws IOException {
    super(job);
    this.job = job;
    this.files = files;
    this.names = names;
    this.expectedBytes = expectedBytes;
    this.blockBytes = blockBytes;
  }

  @Override
  protected FSDataOutputStream file() throws IOException {
    if (data == null) {
      long partitions = job.getNumReduceTasks();
      dataName = names.getOutputFileForWrite(expectedBytes + partitions * SEGMENT_OVERHEAD_BYTES);
      Path indexName =
          besideData(names.getOutputIndexFileForWrite(partitions * INDEX_ENTRY_BYTES), dataName);
      index = create(indexName, blockBytes / 8);
      IntermediateEncryptedStream.addSpillIndexFile(indexName, job);
      data = create(dataName, blockBytes);
    }
    return data;
  }

  private FSDataOutputStream create(Path name, int bufferBytes) throws IOException {
    java.nio.file.Path file = files.nameOf(name);
    ByteBuffer block = ByteBuffer.allocateDirect(bufferBytes);
    created.add(file);
    undo.push(() -> files.delete(file));
    BlockOutput out = new BlockOutput(files.create(file), block);
    undo.push(out::abandon);
    return new FSDataOutputStream(out, null);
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

  @Override
  protected Path path() {
    return Objects.requireNonNull(dataName);
  }

  @Override
  protected void ended(IndexRecord segment) throws IOException {
    Bytes.putLong(entry, 0, segment.startOffset);
    Bytes.putLong(entry, Long.BYTES, segment.rawLength);
    Bytes.putLong(entry, 2 * Long.BYTES, segment.partLength);
    indexChecksum.update(entry);
    Objects.requireNonNull(index).write(entry);
  }

  /** Completes both files once every partition is written, and returns the length of the data. */
  long finish() throws IOException {
    long length = file().getPos();
    file().close();
    Objects.requireNonNull(index).writeLong(indexChecksum.getValue());
    index.close();
    FsPermission needed = new FsPermission(SHUFFLE_PERMISSION);
    if (!needed.equals(needed.applyUMask(FsPermission.getUMask(job)))) {
      for (java.nio.file.Path file : created) {
        files.setPermission(file, needed);
      }
    }
    undo.clear();
    return length;
  }

  @Override
  public void close() {
    Cleanup.quietly(this::endEncryption);
    while (!undo.isEmpty()) {
      Cleanup.quietly(undo.pop());
    }
  }
}
