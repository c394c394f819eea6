package io.github.vmpowersort.benchmarks.paper;

import io.github.vmpowersort.internal.array.Cursor;
import io.github.vmpowersort.internal.array.Elements;
import io.github.vmpowersort.internal.array.RunMerger;
import io.github.vmpowersort.internal.array.Streak;

/**
 * CPython-style Powersort: runs stay in the array, and a merge first copies the shorter one to a
 * buffer of n/2 elements. Stable, with at most 1.5 M moves. It is the paper's baseline.
 */
final class CopyMerger<A> implements RunMerger {
  private final Elements<A> elements;
  private final A array;
  private final A buffer;
  private final Cursor<A> shorter;
  private final Cursor<A> longer;
  private final Cursor<A> output;
  private final Streak streak = Streak.unlimited();
  private int base;

  CopyMerger(Elements<A> elements, A array, int capacity) {
    this.elements = elements;
    this.array = array;
    buffer = elements.allocate(capacity / 2);
    shorter = new Cursor<>(buffer, 0);
    longer = new Cursor<>(array, 0);
    output = new Cursor<>(array, 0);
  }

  @Override
  public void start(int base, int length) {
    this.base = base;
  }

  @Override
  public void add(int from, int to) {}

  @Override
  public void merge(int from, int middle, int to, boolean rests) {
    if (middle - from <= to - middle) {
      mergeUpwards(base + from, base + middle, base + to);
    } else {
      mergeDownwards(base + from, base + middle, base + to);
    }
  }

  private void mergeUpwards(int from, int middle, int to) {
    elements.copy(array, from, buffer, 0, middle - from);
    shorter.at = 0;
    longer.at = middle;
    output.at = from;
    streak.reset();
    elements.merge(shorter, middle - from, longer, to, output, to, streak);
    elements.copy(buffer, shorter.at, array, output.at, longer.at - output.at);
  }

  private void mergeDownwards(int from, int middle, int to) {
    elements.copy(array, middle, buffer, 0, to - middle);
    longer.at = middle;
    shorter.at = to - middle;
    output.at = to;
    BackwardMerge.merge(elements, longer, from, shorter, 0, output);
    elements.copy(buffer, 0, array, longer.at, shorter.at);
  }

  @Override
  public void finish() {}
}
