package io.github.vmpowersort.internal.array;

import io.github.vmpowersort.internal.core.NotInlined;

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

  // If this were inlined into RunSorter's recursion, a short sort would take up to a fifth longer.
  @NotInlined
  @Override
  public void extendRun(A array, int from, int sortedTo, int to) {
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
    int rightWins = streak.wins * streak.winner;
    int leftWins = streak.wins - rightWins;
    int limit = streak.limit;
    try {
      while (true) {
        if (less(rightArray, rightAt, leftArray, leftAt)) {
          move(rightArray, rightAt++, outputArray, outputAt++);
          leftWins = 0;
          if (++rightWins >= limit || rightAt == rightEnd || outputAt == outputEnd) {
            return;
          }
        } else {
          move(leftArray, leftAt++, outputArray, outputAt++);
          rightWins = 0;
          if (++leftWins >= limit || leftAt == leftEnd || outputAt == outputEnd) {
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
  void mergeIntoGap(Gap<A> gap) {
    A array = gap.array;
    A buffer = gap.buffer;
    int leftAt = gap.leftAt;
    int leftEnd = gap.leftEnd;
    int rightAt = gap.rightAt;
    int rightEnd = gap.rightEnd;
    int outputAt = gap.outputAt();
    int leftWins = 0;
    int rightWins = 0;
    int limit = gap.streakLimit;
    try {
      while (true) {
        if (less(buffer, rightAt, array, leftAt)) {
          move(buffer, rightAt++, array, outputAt++);
          leftWins = 0;
          if (++rightWins >= limit || rightAt == rightEnd) {
            return;
          }
        } else {
          move(array, leftAt++, array, outputAt++);
          rightWins = 0;
          if (++leftWins >= limit || leftAt == leftEnd) {
            return;
          }
        }
      }
    } finally {
      gap.leftAt = leftAt;
      gap.rightAt = rightAt;
    }
  }

  @Override
  int countBefore(A array, int from, int to, A rival, int rivalAt, boolean winsTies) {
    int low = 0;
    int high = to - from;
    // The probes are 0, 1, 3, 7 and so on, until one fails. Then they halve what is left.
    int reach = 0;
    while (low < high) {
      int probe = reach < high ? reach : (low + high) >>> 1;
      if (winsTies
          ? !less(rival, rivalAt, array, from + probe)
          : less(array, from + probe, rival, rivalAt)) {
        low = probe + 1;
        reach = reach < high ? 2 * reach + 1 : reach;
      } else {
        high = probe;
      }
    }
    return low;
  }
}
