package io.github.vmpowersort.internal.array;

/** How often in a row one input of a merge has won. At the limit, the merge turns to galloping. */
public final class Streak {
  /** A gallop saves comparisons from about this many elements on, as Timsort found. */
  static final int GALLOP_PAYS = 7;

  int wins;

  /** 0 for the left input, 1 for the right. */
  int winner;

  int limit;

  Streak(int limit) {
    this.limit = limit;
  }

  /** A streak that never ends a merge: no array has that many elements. */
  public static Streak unlimited() {
    return new Streak(Integer.MAX_VALUE);
  }

  public void reset() {
    wins = 0;
  }
}
