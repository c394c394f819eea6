package io.github.vmpowersort.internal.array;

/**
 * Inner loops for elements that hold their own keys. They take no branch on the data, since half of
 * those would be mispredicted. Where a comparison follows a pointer, branches win: the processor
 * guesses ahead and overlaps the cache misses. The build copies this file along with its
 * superclass.
 */
public abstract class ElementLoopsBranchless<A> extends ElementLoops<A> {
  /**
   * {@link #lessMask} and {@link #moveEither} take <em>offsets</em>, which are indexes times this.
   * A merge's cursors hold offsets, so that a step need not work out where its elements lie.
   */
  protected int stride() {
    return 1;
  }

  /** {@link #less} as a {@link Branchless} mask. */
  protected abstract int lessMask(A first, int firstAt, A second, int secondAt);

  /** Copies the right element if the mask is true, else the left one. */
  protected abstract void moveEither(
      int takeRight, A left, int leftAt, A right, int rightAt, A output, int outputAt);

  @Override
  public void extendRun(A array, int from, int sortedTo, int to) {
    int stride = stride();
    for (int next = sortedTo; next < to; next++) {
      // The place is one of the candidates from low on; their number does not depend on the data.
      int low = from;
      for (int candidates = next - from + 1; candidates > 1; ) {
        int half = candidates >>> 1;
        low += half & ~lessMask(array, next * stride, array, (low + half - 1) * stride);
        candidates -= half;
      }
      insert(array, next, low);
    }
  }

  @Override
  public void merge(
      Cursor<A> left,
      int leftEnd,
      Cursor<A> right,
      int rightEnd,
      Cursor<A> output,
      int outputEnd,
      Streak streak) {
    A leftArray = left.array;
    A rightArray = right.array;
    A outputArray = output.array;
    int stride = stride();
    int leftAt = left.at * stride;
    int rightAt = right.at * stride;
    int outputAt = output.at * stride;
    int leftStop = leftEnd * stride;
    int rightStop = rightEnd * stride;
    int outputStop = outputEnd * stride;
    int wins = streak.wins;
    int tookRight = -streak.winner;
    int limit = streak.limit;
    try {
      while (leftAt < leftStop && rightAt < rightStop && outputAt < outputStop && wins < limit) {
        int takeRight = lessMask(rightArray, rightAt, leftArray, leftAt);
        moveEither(takeRight, leftArray, leftAt, rightArray, rightAt, outputArray, outputAt);
        outputAt += stride;
        // A true mask is minus one. With a stride of 1, the JIT drops the multiplications.
        leftAt += stride + stride * takeRight;
        rightAt -= stride * takeRight;
        // The count starts again when the other side wins.
        wins = (wins & ~(takeRight ^ tookRight)) + 1;
        tookRight = takeRight;
      }
    } finally {
      left.at = leftAt / stride;
      right.at = rightAt / stride;
      output.at = outputAt / stride;
      streak.wins = wins;
      streak.winner = -tookRight;
    }
  }

  @Override
  void mergeIntoGap(Gap<A> gap) {
    A array = gap.array;
    A buffer = gap.buffer;
    int stride = stride();
    int leftAt = gap.leftAt * stride;
    int leftStop = gap.leftEnd * stride;
    int rightAt = gap.rightAt * stride;
    int rightStop = gap.rightEnd * stride;
    int outputAt = gap.outputAt() * stride;
    int wins = 0;
    int tookRight = 0;
    int limit = gap.streakLimit;
    try {
      while (leftAt < leftStop && rightAt < rightStop && wins < limit) {
        int takeRight = lessMask(buffer, rightAt, array, leftAt);
        moveEither(takeRight, array, leftAt, buffer, rightAt, array, outputAt);
        outputAt += stride;
        leftAt += stride + stride * takeRight;
        rightAt -= stride * takeRight;
        wins = (wins & ~(takeRight ^ tookRight)) + 1;
        tookRight = takeRight;
      }
    } finally {
      gap.leftAt = leftAt / stride;
      gap.rightAt = rightAt / stride;
    }
  }
}
