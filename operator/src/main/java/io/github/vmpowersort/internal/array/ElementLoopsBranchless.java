package io.github.vmpowersort.internal.array;

/**
 * Inner loops for elements that compare in an instruction or two. They take no branch on the data,
 * since half of those would be mispredicted. Where a comparison follows a pointer, branches win:
 * the processor guesses ahead and overlaps the cache misses. The build copies this file along with
 * its superclass.
 */
public abstract class ElementLoopsBranchless<A> extends ElementLoops<A> {
  /** 1 if {@link #less} holds, else 0. */
  protected abstract int lessBit(A first, int firstAt, A second, int secondAt);

  /** Copies the left element if {@code side} is 0, the right one if it is 1. */
  protected abstract void moveEither(
      int side, A left, int leftAt, A right, int rightAt, A output, int outputAt);

  @Override
  public void insertionSort(A array, int from, int sortedTo, int to) {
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
      Cursor<A> left, int leftEnd, Cursor<A> right, int rightEnd, Cursor<A> output, Streak streak) {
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
      while (leftAt < leftEnd && rightAt < rightEnd && wins < limit) {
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
  public void mergeBackward(
      Cursor<A> left, int leftStart, Cursor<A> right, int rightStart, Cursor<A> output) {
    A leftArray = left.array;
    A rightArray = right.array;
    A outputArray = output.array;
    int leftAt = left.at;
    int rightAt = right.at;
    int outputAt = output.at;
    try {
      while (leftAt > leftStart && rightAt > rightStart) {
        int side = lessBit(rightArray, rightAt - 1, leftArray, leftAt - 1) ^ 1;
        moveEither(side, leftArray, leftAt - 1, rightArray, rightAt - 1, outputArray, --outputAt);
        leftAt -= side ^ 1;
        rightAt -= side;
      }
    } finally {
      left.at = leftAt;
      right.at = rightAt;
      output.at = outputAt;
    }
  }
}
