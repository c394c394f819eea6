package io.github.vmpowersort.internal.buffer;

import java.io.IOException;

/** A file in which each slice of partitions has its place, so that two can be written at once. */
@FunctionalInterface
public interface SlicedFile {
  Part open(int slice) throws IOException;

  /** One slice's part of the file. After a failure, closing the file releases it. */
  interface Part extends PageFile {
    void finish() throws IOException;
  }
}
