package io.github.vmpowersort.internal.batch;

/** Disjoint stretches of entries, each with the number of bytes that its keys' forms share. */
final class Ties {
  /** Never has any. */
  static final Ties NONE = new Ties(0);

  private static final int BITS = 21;
  private static final int MASK = (1 << BITS) - 1;

  private final long[] packed;
  int size;
  private boolean isCopy;

  Ties(int entries) {
    packed = new long[entries / 2 + 1];
  }

  void add(int from, int to, int depth) {
    packed[size++] = (long) depth << (2 * BITS) | (long) to << BITS | from;
  }

  /** How many entries they have together. */
  int entries() {
    int count = 0;
    for (int tie = 0; tie < size; tie++) {
      count += to(tie) - from(tie);
    }
    return count;
  }

  /** A copy that no sort will overwrite, unless this is one. */
  Ties detached() {
    if (isCopy) {
      return this;
    }
    Ties copy = new Ties(2 * size);
    copy.isCopy = true;
    System.arraycopy(packed, 0, copy.packed, 0, size);
    copy.size = size;
    return copy;
  }

  int from(int tie) {
    return (int) packed[tie] & MASK;
  }

  int to(int tie) {
    return (int) (packed[tie] >>> BITS) & MASK;
  }

  int depth(int tie) {
    return (int) (packed[tie] >>> (2 * BITS));
  }
}
