package io.github.vmpowersort.internal.buffer;

import io.github.vmpowersort.internal.record.RunReader;
import java.io.IOException;

/** Where runs go when memory is full. */
public interface Disk {
  /** Starts a file for a run of about {@code expectedBytes}. */
  Writer create(long expectedBytes) throws IOException;

  /** Told of each run that leaves memory; fails if the job does not allow so many. */
  @FunctionalInterface
  interface Quota {
    void check(int spills, long spilledBytes) throws IOException;
  }

  /** A file being written. */
  interface Writer extends PageFile {
    /** Completes the file. The reader opens it when first used, and deletes it when closed. */
    RunReader finish() throws IOException;

    /** What the finished file takes on disk. */
    long storedBytes();

    /**
     * Reads the pages of the finished file that may hold a slice, beside any other reader. The file
     * must be plain, and have no record larger than a page.
     */
    RunReader readSlice(int slice);

    /** Frees the space that only this slice and later ones take. */
    void dropSlices(int first) throws IOException;
  }
}
