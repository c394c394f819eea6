package io.github.vmpowersort.internal.array;

/** Comparison and choice as arithmetic, since the JIT cannot be told to use a conditional move. */
public final class Branchless {
  private Branchless() {}

  /** 1 if {@code first < second}, else 0. */
  public static int less(int first, int second) {
    return (int) (((long) first - second) >>> 63);
  }

  /** 1 if {@code first < second}, else 0. */
  public static int less(long first, long second) {
    long difference = first - second;
    // The sign of the difference, corrected where the subtraction overflowed.
    return (int) ((difference ^ ((first ^ second) & (difference ^ first))) >>> 63);
  }

  /** {@code left} if {@code side} is 0, {@code right} if it is 1. */
  public static int pick(int side, int left, int right) {
    return left ^ ((left ^ right) & -side);
  }

  /** {@code left} if {@code side} is 0, {@code right} if it is 1. */
  public static long pick(int side, long left, long right) {
    return left ^ ((left ^ right) & -(long) side);
  }
}
