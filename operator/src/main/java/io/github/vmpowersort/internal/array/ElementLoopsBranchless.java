package io.github.vmpowersort.internal.array;

/**
 * Inner loops for elements that hold their own keys. They take no branch on the data, since half of
 * those would be mispredicted. Where a comparison follows a pointer, branches win: the processor
 * guesses ahead and overlaps the cache misses. The build copies this file along with its
 * superclass.
 */
public abstract class ElementLoopsBranchless<A> extends ElementLoops<A> {
  /**
   * {@link #lessMask} and {@link #moveEither} name element {@code i} by the offset {@code i *
   * spacing()}. The merge loops advance such offsets, so that a step can load its keys at once.
   */
  protected int spacing() {
    return 1;
  }

  /** {@link #less} as a {@link Branchless} mask. */
  protected abstract int lessMask(A first, int firstOffset, A second, int secondOffset);

  /** Copies the right element if the mask is true, else the left one. */
  protected abstract void moveEither(
      int takeRight, A left, int leftOffset, A right, int rightOffset, A output, int outputOffset);

  @Override
  public void extendRun(A array, int from, int sortedTo, int to) {
    int spacing = spacing();
    for (int next = sortedTo; next < to; next++) {
      // The place is one of the candidates from low on; their number does not depend on the data.
      int low = from;
      for (int candidates = next - from + 1; candidates > 1; ) {
        int half = candidates >>> 1;
        low += half & ~lessMask(array, next * spacing, array, (low + half - 1) * spacing);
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
    int spacing = spacing();
    int leftOffset = left.at * spacing;
    int rightOffset = right.at * spacing;
    int outputOffset = output.at * spacing;
    int leftStop = leftEnd * spacing;
    int rightStop = rightEnd * spacing;
    int outputStop = outputEnd * spacing;
    int wins = streak.wins;
    // The streak names the winner by 0 or 1, and this loop by a mask.
    int tookRight = -streak.winner;
    int limit = streak.limit;
    try {
      while (leftOffset < leftStop
          && rightOffset < rightStop
          && outputOffset < outputStop
          && wins < limit) {
        int takeRight = lessMask(rightArray, rightOffset, leftArray, leftOffset);
        moveEither(
            takeRight, leftArray, leftOffset, rightArray, rightOffset, outputArray, outputOffset);
        outputOffset += spacing;
        // A true mask is minus one. For numbers, the JIT drops the multiplications.
        leftOffset += spacing + spacing * takeRight;
        rightOffset -= spacing * takeRight;
        // The count starts again when the other side wins.
        wins = (wins & ~(takeRight ^ tookRight)) + 1;
        tookRight = takeRight;
      }
    } finally {
      left.at = leftOffset / spacing;
      right.at = rightOffset / spacing;
      output.at = outputOffset / spacing;
      streak.wins = wins;
      streak.winner = -tookRight;
    }
  }

  @Override
  void mergeIntoGap(Gap<A> gap) {
    A array = gap.array;
    A buffer = gap.buffer;
    int spacing = spacing();
    int leftOffset = gap.leftAt * spacing;
    int leftStop = gap.leftEnd * spacing;
    int rightOffset = gap.rightAt * spacing;
    int rightStop = gap.rightEnd * spacing;
    int outputOffset = gap.outputAt() * spacing;
    int wins = 0;
    int tookRight = 0;
    int limit = gap.streakLimit;
    try {
      while (leftOffset < leftStop && rightOffset < rightStop && wins < limit) {
        int takeRight = lessMask(buffer, rightOffset, array, leftOffset);
        moveEither(takeRight, array, leftOffset, buffer, rightOffset, array, outputOffset);
        outputOffset += spacing;
        leftOffset += spacing + spacing * takeRight;
        rightOffset -= spacing * takeRight;
        wins = (wins & ~(takeRight ^ tookRight)) + 1;
        tookRight = takeRight;
      }
    } finally {
      gap.leftAt = leftOffset / spacing;
      gap.rightAt = rightOffset / spacing;
    }
  }
}
