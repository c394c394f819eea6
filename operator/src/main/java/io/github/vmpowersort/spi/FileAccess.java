package io.github.vmpowersort.spi;

import java.io.IOException;
import java.nio.channels.ReadableByteChannel;
import java.nio.channels.WritableByteChannel;
import java.nio.file.Path;

/**
 * Every call that a sorter makes to a disk. A host wraps {@link #local} to encrypt or to count the
 * bytes, and a test to inject faults. Two threads may use it at once, on different files.
 */
public interface FileAccess {
  /** The JDK's own channels. */
  static FileAccess local() {
    return LocalFileAccess.INSTANCE;
  }

  /** Creates or empties a file. */
  WritableByteChannel create(Path file) throws IOException;

  /** Opens a file, behind the first {@code position} bytes that were written to its channel. */
  ReadableByteChannel open(Path file, long position) throws IOException;

  /** Deletes a file, if it exists. */
  void delete(Path file) throws IOException;

  /**
   * Whether a new file costs next to nothing. If so, a spill is cut into several, so that a merge
   * can delete those that it has read.
   */
  default boolean createsCheaply() {
    return true;
  }
}
