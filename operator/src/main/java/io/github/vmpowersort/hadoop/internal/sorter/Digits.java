package io.github.vmpowersort.hadoop.internal.sorter;

/** Gives entries digits that order as their keys do, as far as a digit can tell keys apart. */
interface Digits {
  /** Entries with equal digits have equal keys. */
  int SETTLED = -1;

  /** Entries with equal digits have equal forms, so only the comparator can order them. */
  int EXHAUSTED = -2;

  /**
   * Puts a digit in the word of each entry {@code [from, to)}.
   *
   * @param depth 0 at first, and for a group with equal digits its {@link #depthOfTies}
   * @return the depth for such groups, or {@link #SETTLED} or {@link #EXHAUSTED}
   */
  int assign(int from, int to, int depth);

  /**
   * The depth for the entries that tie with the one at {@code index}. It is that which {@link
   * #assign} returned, unless their forms have ended while those of others go on.
   */
  default int depthOfTies(int index, int depth) {
    return depth;
  }
}
