package io.github.vmpowersort.internal.batch;

import java.io.IOException;

/** A stable sort of a stretch of entries that has no order worth keeping. */
interface StretchSorter {
  void sort(byte[] bytes, int from, int to) throws IOException;

  /** Tries a stable sort of the first few entries with no comparison; true if that settled them. */
  default boolean sortFew(byte[] bytes, int to) {
    return false;
  }

  /** Whether it is likely to take time in proportion to the stretch's length. */
  boolean isLinear();
}
