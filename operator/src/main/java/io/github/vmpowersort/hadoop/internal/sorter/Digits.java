package io.github.vmpowersort.hadoop.internal.sorter;

/** Gives entries digits that order as their keys do, as far as a digit can tell keys apart. */
interface Digits {
  /** Entries with equal digits have equal keys. */
  int SETTLED = -1;

  /** Only a comparison can order entries with equal digits. */
  int EXHAUSTED = -2;

  /**
   * Puts a digit in the word of each entry {@code [from, to)}.
   *
   * @param depth 0 at first; for a group with equal digits, what the call that gave them returned
   * @return the depth for such groups, or {@link #SETTLED} or {@link #EXHAUSTED}
   */
  int assign(int from, int to, int depth);

  /** Whether all keys with this digit are equal, although others may need another round. */
  boolean settles(long digit);
}
