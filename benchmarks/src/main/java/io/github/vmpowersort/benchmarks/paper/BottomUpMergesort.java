package io.github.vmpowersort.benchmarks.paper;

import io.github.vmpowersort.internal.array.Cursor;
import io.github.vmpowersort.internal.array.Elements;
import io.github.vmpowersort.internal.array.Streak;

/**
 * The paper's {@code std::stable_sort} baseline: each pass merges neighbouring blocks from the
 * array into a buffer of n elements, or back. Stable, and blind to the runs of its input.
 */
final class BottomUpMergesort {
  /** The length of the blocks that GCC's implementation sorts by insertion. */
  private static final int FIRST_WIDTH = 7;

  private BottomUpMergesort() {}

  static <A> void sort(Elements<A> elements, A array, int length) {
    for (int from = 0; from < length; from += FIRST_WIDTH) {
      elements.extendRun(array, from, from + 1, Math.min(length, from + FIRST_WIDTH));
    }
    A source = array;
    A target = elements.allocate(length);
    boolean inBuffer = false;
    for (long width = FIRST_WIDTH; width < length; width *= 2) {
      mergePass(elements, source, target, width, length);
      A written = target;
      target = source;
      source = written;
      inBuffer = !inBuffer;
    }
    if (inBuffer) {
      elements.copy(source, 0, array, 0, length);
    }
  }

  private static <A> void mergePass(
      Elements<A> elements, A source, A target, long width, int length) {
    Cursor<A> left = new Cursor<>(source, 0);
    Cursor<A> right = new Cursor<>(source, 0);
    Cursor<A> output = new Cursor<>(target, 0);
    Streak streak = Streak.unlimited();
    for (long from = 0; from < length; from += 2 * width) {
      int middle = (int) Math.min(length, from + width);
      int to = (int) Math.min(length, from + 2 * width);
      left.at = (int) from;
      right.at = middle;
      output.at = (int) from;
      if (middle < to) {
        elements.onMerge(to - left.at);
        elements.merge(left, middle, right, to, output, to, streak);
      }
      int rest = left.at < middle ? left.at : right.at;
      elements.copy(source, rest, target, output.at, to - output.at);
    }
  }
}
