package io.github.vmpowersort.internal.batch;

import java.io.IOException;

/** A stable sort of a stretch of entries that has no order worth keeping. */
interface StretchSorter {
  void sort(byte[] bytes, int from, int to) throws IOException;

  /** Whether it is likely to take time in proportion to the stretch's length. */
  boolean isLinear();
}
