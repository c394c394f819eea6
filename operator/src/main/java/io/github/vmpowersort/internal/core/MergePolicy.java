package io.github.vmpowersort.internal.core;

import java.util.Arrays;

/**
 * Powersort's merge policy, for two or more runs a merge.
 *
 * <p>Lay the runs side by side on the unit interval. The <em>power</em> of the boundary between two
 * neighbours is the first digit, in base {@code fanIn}, in which their midpoints differ. Boundaries
 * of higher power are merged away first. Only neighbours ever merge, which keeps a sort stable.
 */
public final class MergePolicy {
  /** Wider merges gain nothing, and would let the arithmetic of powers overflow. */
  public static final int MAX_FAN_IN = 1024;

  private MergePolicy() {}

  /**
   * The two-way power of the boundary between the non-empty runs {@code [from, middle)} and {@code
   * [middle, to)} of {@code [0, total)}: between 1 and 32.
   */
  public static int power(int total, int from, int middle, int to) {
    // Twice a midpoint is below 2^32, so 31 more bits fit; the quotients are 32 binary digits.
    long left = (((long) from + middle) << 31) / total;
    long right = (((long) middle + to) << 31) / total;
    return Integer.numberOfLeadingZeros((int) (left ^ right)) + 1;
  }

  /** The same power in base {@code fanIn}. The product of 2, total and fanIn must fit a long. */
  static int power(int fanIn, long total, long from, long middle, long to) {
    long whole = 2 * total;
    long left = from + middle;
    long right = middle + to;
    int power = 0;
    while (left / whole == right / whole) {
      left = left % whole * fanIn;
      right = right % whole * fanIn;
      power++;
    }
    return power;
  }

  /**
   * Picks the neighbours to merge next, when more than {@code fanIn} runs wait: the first stretch
   * joined by boundaries of the highest power, cut short where that already leaves {@code fanIn}.
   *
   * @param lengths each run's length, all positive
   * @param capacity what the lengths may add up to once all runs have come
   */
  public static Range nextMerge(long[] lengths, long capacity, int fanIn) {
    long sum = 0;
    for (long length : lengths) {
      sum += length;
    }
    long total = Math.max(capacity, sum);
    int highest = 0;
    int from = 0;
    int to = 0;
    long start = 0;
    for (int right = 1; right < lengths.length; right++) {
      long middle = start + lengths[right - 1];
      int power = power(fanIn, total, start, middle, middle + lengths[right]);
      if (power > highest) {
        highest = power;
        from = right - 1;
        to = right + 1;
      } else if (power == highest && to == right) {
        to++;
      }
      start = middle;
    }
    // Boundaries of one power, with none lower between them, number fewer than fanIn.
    return new Range(from, Math.min(to, from + lengths.length - fanIn + 1));
  }

  /**
   * The boundary nearest the middle of the two or more runs {@code [from, to)}, where run i starts
   * at {@code starts[i]}. Splitting there, top down, gives much the tree that powers give bottom
   * up.
   */
  @NotInlined
  public static int bisect(long[] starts, int from, int to) {
    long middle = (starts[from] + starts[to]) / 2;
    int found = Arrays.binarySearch(starts, from + 1, to - 1, middle);
    int above = found < 0 ? -found - 1 : found;
    return above > from + 1 && middle - starts[above - 1] < starts[above] - middle
        ? above - 1
        : above;
  }

  /** The runs {@code [from, to)}. */
  public static final class Range {
    public final int from;
    public final int to;

    Range(int from, int to) {
      this.from = from;
      this.to = to;
    }
  }
}
