package io.github.vmpowersort.hadoop.io;

import io.github.vmpowersort.spi.FileAccess;

/**
 * Marks a subclass of Hadoop's {@code RawLocalFileSystem} that adds nothing which a task's own
 * files need. The collector and the shuffle then read and write those files directly, as they do
 * under Hadoop's own class, and still count the bytes. Any other subclass gets every call.
 *
 * <p>It is the raw file system that must have the mark: the one that {@code
 * LocalFileSystem.getRaw()} returns.
 */
public interface PlainLocalFileSystem {
  /** What takes the direct calls. A test can wrap it to make them fail. */
  default FileAccess directAccess() {
    return FileAccess.local();
  }
}
