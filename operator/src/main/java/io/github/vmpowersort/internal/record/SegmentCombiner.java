package io.github.vmpowersort.internal.record;

import java.io.IOException;

/** Reads one partition of a merge, and writes other records in its place. */
@FunctionalInterface
public interface SegmentCombiner {
  void combine(MergedRecords partition, PageWriter out) throws IOException;

  /** Whether what it has written may pass through it again. Once true, it stays true. */
  default boolean mayRunAgain() {
    return true;
  }
}
