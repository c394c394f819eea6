package io.github.vmpowersort.benchmarks.paper;

import io.github.vmpowersort.internal.array.Cursor;
import io.github.vmpowersort.internal.array.Elements;
import io.github.vmpowersort.internal.array.RunMerger;
import io.github.vmpowersort.internal.array.Streak;

/**
 * Pingpong Powersort: the top run lies in the array, and the runs under it at the same positions of
 * a buffer of n elements. Stable, with at most M + n moves.
 */
final class PingpongMerger<A> implements RunMerger {
  private final Elements<A> elements;
  private final A array;
  private final A buffer;
  private final Cursor<A> left;
  private final Cursor<A> right;
  private final Cursor<A> arrayOutput;
  private final Cursor<A> bufferOutput;
  private final Streak streak = Streak.unlimited();
  private int base;

  /** The positions before this one are in the buffer, and the others in the array. */
  private int buffered;

  PingpongMerger(Elements<A> elements, A array, int capacity) {
    this.elements = elements;
    this.array = array;
    buffer = elements.allocate(capacity);
    left = new Cursor<>(buffer, 0);
    right = new Cursor<>(array, 0);
    arrayOutput = new Cursor<>(array, 0);
    bufferOutput = new Cursor<>(buffer, 0);
  }

  @Override
  public void start(int base, int length) {
    this.base = base;
    buffered = 0;
  }

  @Override
  public void add(int from, int to) {
    // Only a run that was never merged is copied here, so each element is copied once at most.
    elements.copy(array, base + buffered, buffer, buffered, from - buffered);
    buffered = from;
  }

  @Override
  public void merge(int from, int middle, int to, boolean rests) {
    if (rests) {
      mergeIntoBuffer(from, middle, to);
    } else {
      mergeIntoArray(from, middle, to);
    }
  }

  private void mergeIntoArray(int from, int middle, int to) {
    left.at = from;
    right.at = base + middle;
    arrayOutput.at = base + from;
    streak.reset();
    elements.merge(left, middle, right, base + to, arrayOutput, base + to, streak);
    elements.copy(buffer, left.at, array, arrayOutput.at, middle - left.at);
    buffered = from;
  }

  private void mergeIntoBuffer(int from, int middle, int to) {
    left.at = middle;
    right.at = base + to;
    bufferOutput.at = to;
    BackwardMerge.merge(elements, left, from, right, base + middle, bufferOutput);
    elements.copy(array, base + middle, buffer, left.at, bufferOutput.at - left.at);
    buffered = to;
  }

  @Override
  public void finish() {
    elements.copy(buffer, 0, array, base, buffered);
  }
}
