package io.github.vmpowersort.internal.array;

/**
 * Inner loops for elements that hold their own keys. They take no branch on the data, since half of
 * those would be mispredicted. Where a comparison follows a pointer, branches win: the processor
 * guesses ahead and overlaps the cache misses. The build copies this file along with its
 * superclass.
 */
public abstract class ElementLoopsBranchless<A> extends ElementLoops<A> {
  /** 1 if {@link #less} holds, else 0. */
  protected abstract int lessBit(A first, int firstAt, A second, int secondAt);

  /** Copies the left element if {@code side} is 0, the right one if it is 1. */
  protected abstract void moveEither(
      int side, A left, int leftAt, A right, int rightAt, A output, int outputAt);

  @Override
  public void extendRun(A array, int from, int sortedTo, int to) {
    for (int next = sortedTo; next < to; next++) {
      // The place is one of the candidates from low on; their number does not depend on the data.
      int low = from;
      for (int candidates = next - from + 1; candidates > 1; ) {
        int half = candidates >>> 1;
        low += half & (lessBit(array, next, array, low + half - 1) - 1);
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
    int leftAt = left.at;
    int rightAt = right.at;
    int outputAt = output.at;
    int wins = streak.wins;
    int winner = streak.winner;
    int limit = streak.limit;
    try {
      while (leftAt < leftEnd && rightAt < rightEnd && outputAt < outputEnd && wins < limit) {
        int side = lessBit(rightArray, rightAt, leftArray, leftAt);
        moveEither(side, leftArray, leftAt, rightArray, rightAt, outputArray, outputAt++);
        leftAt += side ^ 1;
        rightAt += side;
        // The mask is all ones while the same side wins, and zero when that changes.
        wins = (wins & ((side ^ winner) - 1)) + 1;
        winner = side;
      }
    } finally {
      left.at = leftAt;
      right.at = rightAt;
      output.at = outputAt;
      streak.wins = wins;
      streak.winner = winner;
    }
  }

  @Override
  void mergeIntoGap(Gap<A> gap) {
    A array = gap.array;
    A buffer = gap.buffer;
    int leftAt = gap.leftAt;
    int leftEnd = gap.leftEnd;
    int rightAt = gap.rightAt;
    int rightEnd = gap.rightEnd;
    int outputAt = gap.outputAt();
    int wins = 0;
    int winner = 0;
    int limit = gap.streakLimit;
    try {
      while (leftAt < leftEnd && rightAt < rightEnd && wins < limit) {
        int side = lessBit(buffer, rightAt, array, leftAt);
        moveEither(side, array, leftAt, buffer, rightAt, array, outputAt++);
        leftAt += side ^ 1;
        rightAt += side;
        wins = (wins & ((side ^ winner) - 1)) + 1;
        winner = side;
      }
    } finally {
      gap.leftAt = leftAt;
      gap.rightAt = rightAt;
    }
  }
}
