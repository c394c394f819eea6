package io.github.vmpowersort.internal.record;

import java.io.IOException;

/** Reads one partition of a merge, and writes other records in its place. */
@FunctionalInterface
public interface SegmentCombiner {
  void combine(MergedRecords partition, PageWriter out) throws IOException;
}
