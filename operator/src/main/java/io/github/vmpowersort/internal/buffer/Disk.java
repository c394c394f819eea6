package io.github.vmpowersort.internal.buffer;

import io.github.vmpowersort.internal.detach.ValueDisk;
import io.github.vmpowersort.internal.record.Page;
import io.github.vmpowersort.internal.record.PageSink;
import io.github.vmpowersort.internal.record.RunReader;
import io.github.vmpowersort.internal.record.Worker;
import java.io.IOException;
import java.util.List;

/** Where runs go when memory is full. */
public interface Disk {
  /** Starts a file for a run of about {@code runBytes}, which may take {@code space} on disk. */
  Writer create(long space, long runBytes) throws IOException;

  /** Whether it has a {@link #newValueDisk}. */
  default boolean takesValues() {
    return false;
  }

  /** Called once at most. Values are never written while a run is. */
  default ValueDisk newValueDisk() {
    throw new UnsupportedOperationException("This disk takes only whole records");
  }

  /** Told of each run that leaves memory; fails if the job does not allow so many. */
  @FunctionalInterface
  interface Quota {
    void check(int spills, long spilledBytes) throws IOException;
  }

  /** A file being written. */
  interface Writer extends PageFile {
    /** How many pages are {@link #setAside} at a time, or 0 if none can be. */
    int piecePages();

    /** Whether pages can be set aside here. */
    boolean isBetweenPieces();

    /**
     * Gives these pages, none of them a span, their place in the file. The step writes them beside
     * later pages, and passes each one on. It must end before the next is run, and before {@link
     * #finish}.
     */
    Worker.Step setAside(List<Page> piece, PageSink written) throws IOException;

    Stored finish() throws IOException;
  }

  /** A finished file. A map may have thousands, so it holds none of its writer's buffers. */
  interface Stored {
    /**
     * Its one reader, which opens the file when first used, and has freed all of it once closed.
     */
    RunReader reader();

    /** What it takes on disk, which is less if it is compressed. */
    long storedBytes();

    /**
     * Reads the pages that may hold a slice, beside any other reader. The file must be plain, and
     * have no record larger than a page.
     */
    RunReader readSlice(int slice);

    /** Frees the space that only this slice and later ones take. */
    void dropSlices(int first) throws IOException;
  }
}
