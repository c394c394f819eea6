package io.github.vmpowersort.internal.array;

import org.jspecify.annotations.Nullable;

/**
 * Powersort's main loop: finds runs from left to right, and hands them to a {@link RunStack}. One
 * instance sorts any number of ranges of its array, one at a time, with the same scratch space.
 * That is allocated when a range first turns out to have two runs.
 */
public final class RunSorter<A> {
  private final Algorithm algorithm;
  private final Elements<A> elements;
  private final A array;
  private final int capacity;
  private final Settings settings;
  private @Nullable RunStack stack;

  /** A sorter for ranges of up to {@code capacity} elements. */
  public RunSorter(
      Algorithm algorithm, Elements<A> elements, A array, int capacity, Settings settings) {
    this.algorithm = algorithm;
    this.elements = elements;
    this.array = array;
    this.capacity = capacity;
    this.settings = settings;
  }

  public void sort(int from, int to) {
    int length = to - from;
    if (length < 2) {
      return;
    }
    int minimumRun = settings.minimumRun(length);
    int end = formRun(from, to, minimumRun);
    if (end == to) {
      return;
    }
    if (stack == null) {
      RunMerger merger = algorithm.newMerger(elements, array, capacity, settings);
      stack = new RunStack(merger, elements, settings.mostRuns(capacity));
    }
    RunStack runs = stack;
    runs.start(from, length, end - from);
    try {
      while (end < to) {
        end = formRun(end, to, minimumRun);
        runs.push(end - from);
      }
      runs.mergeAll();
    } finally {
      runs.finish();
    }
  }

  private int formRun(int from, int to, int minimumRun) {
    int end = elements.runEnd(array, from, to, settings.adaptive);
    int wanted = from + Math.min(minimumRun, to - from);
    if (end < wanted) {
      elements.extendRun(array, from, end, wanted);
      end = wanted;
    }
    elements.onRun(end - from);
    return end;
  }
}
