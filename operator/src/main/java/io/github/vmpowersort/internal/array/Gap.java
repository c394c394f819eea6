package io.github.vmpowersort.internal.array;

/**
 * A merge within one array. The left input is {@code array[leftAt, leftEnd)} and the right one is
 * {@code buffer[rightAt, rightEnd)}. Just below the left input lies a gap with one place for each
 * element still in the buffer, and the output grows into it.
 *
 * <p>One object holds all of this, where the paged merge has three cursors and a streak, because a
 * sort of 50 elements would otherwise allocate more than the JDK's does.
 */
final class Gap<A> {
  final A array;
  final A buffer;
  int leftAt;
  int leftEnd;
  int rightAt;
  int rightEnd;

  /** After this many wins in a row by one input, the merge turns to galloping. */
  int streakLimit = Streak.GALLOP_PAYS;

  Gap(A array, A buffer) {
    this.array = array;
    this.buffer = buffer;
  }

  int outputAt() {
    return leftAt - (rightEnd - rightAt);
  }

  boolean hasBothInputs() {
    return leftAt < leftEnd && rightAt < rightEnd;
  }
}
