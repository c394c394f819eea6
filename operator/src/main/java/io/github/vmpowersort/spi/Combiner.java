package io.github.vmpowersort.spi;

import java.io.IOException;

/**
 * Replaces sorted records with others, usually fewer. Every record passes through it at least once.
 * It is called by one thread at a time, which may be one of the sorter's.
 */
@FunctionalInterface
public interface Combiner {
  /** How freely the sorter may use a combiner. */
  enum Freedom {
    /** Only on all of a partition's records at once, at the end. */
    WHOLE_INPUT,
    /** On any part of the records. No result is combined again. */
    PARTS,
    /** On any part of the records, and on its own results. */
    REPEATEDLY
  }

  /**
   * Reads some or all of one partition's records, and writes what is to take their place. That
   * stays in the partition and is not sorted again. A sorter always passes the same {@code output}.
   */
  void combine(RecordCursor input, RecordStream output) throws IOException;

  /**
   * Asked on the thread that adds the records, after each batch and at the end. It may only grow.
   */
  default Freedom freedom() {
    return Freedom.REPEATEDLY;
  }
}
