package io.github.vmpowersort.benchmarks.mapside;

import java.io.Closeable;
import java.io.IOException;

/** One sort of one input. Its constructor does the start-up that is left out of the time. */
interface SortTask extends Closeable {
  /** The timed part: takes every record and leaves them sorted in a file. */
  void sort() throws IOException, InterruptedException, ClassNotFoundException;

  /** Reads that file back, and throws unless it is the input in order. */
  void check() throws IOException;
}
