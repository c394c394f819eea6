package io.github.vmpowersort.benchmarks.paper;

import io.github.vmpowersort.internal.array.Branchless;
import io.github.vmpowersort.internal.array.Cursor;
import io.github.vmpowersort.internal.array.Elements;
import io.github.vmpowersort.internal.array.IntElements;
import io.github.vmpowersort.internal.array.RecordElements;

/**
 * The merge from the top down, which only the baselines need. A timed JVM sorts one element type,
 * so the JIT inlines that type's steps here as it does in the library's own loops. The library
 * merges ints and records without a branch on the data, so a fair baseline must too.
 */
final class BackwardMerge {
  private BackwardMerge() {}

  /**
   * Merges non-empty inputs downwards, from just below each cursor, until one reaches its start.
   */
  static <A> void merge(
      Elements<A> elements,
      Cursor<A> left,
      int leftStart,
      Cursor<A> right,
      int rightStart,
      Cursor<A> output) {
    if (elements instanceof IntElements) {
      mergeInts(left, leftStart, right, rightStart, output);
    } else if (elements instanceof RecordElements<A> records) {
      mergeRecords(records, left, leftStart, right, rightStart, output);
    } else {
      mergeWithBranches(elements, left, leftStart, right, rightStart, output);
    }
  }

  private static <A> void mergeWithBranches(
      Elements<A> elements,
      Cursor<A> left,
      int leftStart,
      Cursor<A> right,
      int rightStart,
      Cursor<A> output) {
    A leftArray = left.array;
    A rightArray = right.array;
    A outputArray = output.array;
    int leftAt = left.at;
    int rightAt = right.at;
    int outputAt = output.at;
    while (leftAt > leftStart && rightAt > rightStart) {
      if (elements.less(rightArray, rightAt - 1, leftArray, leftAt - 1)) {
        elements.move(leftArray, --leftAt, outputArray, --outputAt);
      } else {
        elements.move(rightArray, --rightAt, outputArray, --outputAt);
      }
    }
    left.at = leftAt;
    right.at = rightAt;
    output.at = outputAt;
  }

  private static <A> void mergeRecords(
      RecordElements<A> records,
      Cursor<A> left,
      int leftStart,
      Cursor<A> right,
      int rightStart,
      Cursor<A> output) {
    A leftArray = left.array;
    A rightArray = right.array;
    A outputArray = output.array;
    int spacing = records.spacing();
    int leftLast = (left.at - 1) * spacing;
    int rightLast = (right.at - 1) * spacing;
    int outputAt = output.at * spacing;
    int leftFirst = leftStart * spacing;
    int rightFirst = rightStart * spacing;
    while (leftLast >= leftFirst && rightLast >= rightFirst) {
      int takeLeft = records.lessMask(rightArray, rightLast, leftArray, leftLast);
      outputAt -= spacing;
      records.moveEither(
          ~takeLeft, leftArray, leftLast, rightArray, rightLast, outputArray, outputAt);
      leftLast -= spacing & takeLeft;
      rightLast -= spacing & ~takeLeft;
    }
    left.at = leftLast / spacing + 1;
    right.at = rightLast / spacing + 1;
    output.at = outputAt / spacing;
  }

  private static void mergeInts(
      Cursor<?> left, int leftStart, Cursor<?> right, int rightStart, Cursor<?> output) {
    int[] leftArray = (int[]) left.array;
    int[] rightArray = (int[]) right.array;
    int[] outputArray = (int[]) output.array;
    int leftAt = left.at;
    int rightAt = right.at;
    int outputAt = output.at;
    while (leftAt > leftStart && rightAt > rightStart) {
      int takeLeft = Branchless.less(rightArray[rightAt - 1], leftArray[leftAt - 1]);
      outputArray[--outputAt] =
          Branchless.pick(~takeLeft, leftArray[leftAt - 1], rightArray[rightAt - 1]);
      // A true mask is minus one.
      leftAt += takeLeft;
      rightAt += ~takeLeft;
    }
    left.at = leftAt;
    right.at = rightAt;
    output.at = outputAt;
  }
}
