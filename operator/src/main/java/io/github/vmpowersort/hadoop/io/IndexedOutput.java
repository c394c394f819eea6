package io.github.vmpowersort.hadoop.io;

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
import java.util.zip.CRC32;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.permission.FsPermission;

/**
 * The two files that a shuffle serves: a task's segments, and their index, which is three longs a
 * partition and then their CRC-32. The index is streamed, so it takes no memory, and it gets its
 * checksum only when the data is safely closed. Closing before {@link #finish} removes both.
 */
public final class IndexedOutput implements Closeable {
  /** What the index takes for each partition. */
  public static final int INDEX_ENTRY_BYTES = 3 * Long.BYTES;

  /** The shuffle service reads as a member of the task's group. */
  private static final short SHUFFLE_PERMISSION = 0640;

  /** The page cache takes no larger writes any faster. */
  private static final int MAX_BLOCK_BYTES = 256 << 10;

  private final TaskFiles files;
  private final CRC32 indexChecksum = new CRC32();
  private final byte[] entry = new byte[INDEX_ENTRY_BYTES];

  /** What to release, and unless finished to remove, latest first. */
  private final Deque<Closeable> undo = new ArrayDeque<>();

  private final List<java.nio.file.Path> created = new ArrayList<>();
  private final FSDataOutputStream data;
  private final FSDataOutputStream index;

  /** Creates both files, with buffers that are small beside a sort's memory of at least 1 MB. */
  public IndexedOutput(TaskFiles files, Path dataName, Path indexName, long memoryBytes)
      throws IOException {
    this.files = files;
    int blockBytes = (int) Math.min(MAX_BLOCK_BYTES, Long.highestOneBit(memoryBytes / 64));
    try {
      index = create(indexName, blockBytes / 8);
      data = create(dataName, blockBytes);
    } catch (Throwable e) {
      close();
      throw e;
    }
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

  /** The stream for the segments, which {@link #finish} closes. */
  public FSDataOutputStream data() {
    return data;
  }

  /** Adds the next partition's segment to the index. */
  public void index(long start, long rawLength, long storedLength) throws IOException {
    Bytes.putLong(entry, 0, start);
    Bytes.putLong(entry, Long.BYTES, rawLength);
    Bytes.putLong(entry, 2 * Long.BYTES, storedLength);
    indexChecksum.update(entry);
    index.write(entry);
  }

  /**
   * Completes both files once every partition is written, and returns the length of the data.
   *
   * @param conf has the umask under which the files were created
   */
  public long finish(Configuration conf) throws IOException {
    long length = data.getPos();
    data.close();
    index.writeLong(indexChecksum.getValue());
    index.close();
    FsPermission needed = new FsPermission(SHUFFLE_PERMISSION);
    if (!needed.equals(needed.applyUMask(FsPermission.getUMask(conf)))) {
      for (java.nio.file.Path file : created) {
        files.setPermission(file, needed);
      }
    }
    undo.clear();
    return length;
  }

  @Override
  public void close() {
    while (!undo.isEmpty()) {
      Cleanup.quietly(undo.pop());
    }
  }
}
