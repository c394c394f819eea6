package io.github.vmpowersort.internal.array;

/**
 * The inner loops of every sort here, written once.
 *
 * <p>The JIT keeps one type profile a call site, so loops that several element types share stop
 * inlining their steps. The build therefore copies this file, changing only the class name, once
 * for each type whose speed matters: see the module's pom.
 */
public abstract class ElementLoops<A> extends Elements<A> {
  @Override
  public int runEnd(A array, int from, int to, boolean descending) {
    int end = from + 1;
    if (descending && end < to) {
      end++;
      if (less(array, from + 1, array, from)) {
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
    int rightWins = streak.wins * streak.winner;
    int leftWins = streak.wins - rightWins;
    int limit = streak.limit;
    try {
      while (true) {
        if (less(rightArray, rightAt, leftArray, leftAt)) {
          move(rightArray, rightAt++, outputArray, outputAt++);
          leftWins = 0;
          if (++rightWins >= limit || rightAt == rightEnd) {
            return;
          }
        } else {
          move(leftArray, leftAt++, outputArray, outputAt++);
          rightWins = 0;
          if (++leftWins >= limit || leftAt == leftEnd) {
            return;
          }
        }
      }
    } finally {
      left.at = leftAt;
      right.at = rightAt;
      output.at = outputAt;
      streak.wins = leftWins + rightWins;
      streak.winner = Math.min(rightWins, 1);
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
      while (true) {
        if (less(rightArray, rightAt - 1, leftArray, leftAt - 1)) {
          move(leftArray, --leftAt, outputArray, --outputAt);
          if (leftAt == leftStart) {
            return;
          }
        } else {
          move(rightArray, --rightAt, outputArray, --outputAt);
          if (rightAt == rightStart) {
            return;
          }
        }
      }
    } finally {
      left.at = leftAt;
      right.at = rightAt;
      output.at = outputAt;
    }
  }
}
