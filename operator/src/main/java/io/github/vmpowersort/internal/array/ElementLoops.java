package io.github.vmpowersort.internal.array;

/**
 * The inner loops of every sort here, written once.
 *
 * <p>The JIT keeps one type profile a call site, so loops that several element types share stop
 * inlining their steps. The build therefore copies this file, changing only the class name, once
 * for each type whose speed matters: see the module's pom.
 */
public abstract class ElementLoops<A> extends Elements<A> {
  /**
   * Copies the lesser of two elements, the left if they are equal. A type with cheap comparisons
   * overrides this to do without a branch.
   *
   * @return 1 if that was the right element, else 0
   */
  protected int moveLesser(A left, int leftAt, A right, int rightAt, A output, int outputAt) {
    if (less(right, rightAt, left, leftAt)) {
      move(right, rightAt, output, outputAt);
      return 1;
    }
    move(left, leftAt, output, outputAt);
    return 0;
  }

  @Override
  public int runEnd(A array, int from, int to, boolean descending) {
    int end = from + 1;
    if (descending && end < to) {
      if (less(array, end++, array, from)) {
        // Strictly descending only: reversing equal elements would not be stable.
        while (end < to && less(array, end, array, end - 1)) {
          end++;
        }
        reverse(array, from, end);
        return end;
      }
    }
    while (end < to && !less(array, end, array, end - 1)) {
      end++;
    }
    return end;
  }

  @Override
  public void insertionSort(A array, int from, int sortedTo, int to) {
    for (int next = sortedTo; next < to; next++) {
      int low = from;
      int high = next;
      while (low < high) {
        int middle = (low + high) >>> 1;
        if (less(array, next, array, middle)) {
          high = middle;
        } else {
          low = middle + 1;
        }
      }
      if (low < next) {
        insert(array, next, low);
      }
    }
  }

  @Override
  public void reverse(A array, int from, int to) {
    for (int low = from, high = to - 1; low < high; low++, high--) {
      swap(array, low, high);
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
        int side = moveLesser(leftArray, leftAt, rightArray, rightAt, outputArray, outputAt);
        outputAt++;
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

  /** The mirror image of {@link #moveLesser}: the right element if they are equal. */
  protected int moveGreater(A left, int leftAt, A right, int rightAt, A output, int outputAt) {
    if (less(right, rightAt, left, leftAt)) {
      move(left, leftAt, output, outputAt);
      return 0;
    }
    move(right, rightAt, output, outputAt);
    return 1;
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
        int side =
            moveGreater(leftArray, leftAt - 1, rightArray, rightAt - 1, outputArray, outputAt - 1);
        outputAt--;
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
