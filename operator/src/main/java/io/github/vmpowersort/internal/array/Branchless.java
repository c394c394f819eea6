package io.github.vmpowersort.internal.array;

/**
 * Comparison and choice as arithmetic, since the JIT cannot be told to use a conditional move. A
 * truth value is a <em>mask</em>: all ones for true, and zero for false.
 */
public final class Branchless {
  private Branchless() {}

  /** The mask of {@code first < second}. */
  public static int less(int first, int second) {
    return (int) (((long) first - second) >> 63);
  }

  /** The mask of {@code first < second}. */
  public static int less(long first, long second) {
    long difference = first - second;
    // The sign of the difference, corrected where the subtraction overflowed.
    return (int) ((difference ^ ((first ^ second) & (difference ^ first))) >> 63);
  }

  /** {@code right} if the mask is true, else {@code left}. */
  public static int pick(int takeRight, int left, int right) {
    return left ^ ((left ^ right) & takeRight);
  }

  /** {@code right} if the mask is true, else {@code left}. */
  public static long pick(int takeRight, long left, long right) {
    return left ^ ((left ^ right) & takeRight);
  }
}
