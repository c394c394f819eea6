package io.github.vmpowersort.internal.detach;

import java.io.IOException;
import java.nio.ByteBuffer;

/** Where detached values go when memory is full. All are written before any is read. */
public interface ValueDisk {
  /**
   * A group is cut into this many parts, and like parts share a file. A merge that interleaves the
   * groups soon frees the first file, whose page cache becomes the output's.
   */
  int PARTS = 8;

  /** Finds room for the next group. All parts of the one before must be finished. */
  void beginGroup(long bytes) throws IOException;

  /** Starts one of its parts. Two threads may each have one open. */
  Writer append(int part) throws IOException;

  /** A part being written. After a failure, the disk releases it. */
  interface Writer extends ByteSink {
    Part finish() throws IOException;
  }

  /** A part on disk, which is read once from start to end. */
  interface Part {
    boolean isRead();

    /** Reads up to the buffer's limit. The last read fails if any byte was not as written. */
    void read(ByteBuffer target) throws IOException;
  }
}
