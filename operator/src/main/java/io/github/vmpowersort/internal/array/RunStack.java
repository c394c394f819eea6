package io.github.vmpowersort.internal.array;

import io.github.vmpowersort.internal.core.MergePolicy;

/** The runs that wait to be merged. The powers of their boundaries rise towards the top. */
final class RunStack {
  private final RunMerger merger;
  private final Elements<?> elements;
  private final int[] starts;

  /** The power of the boundary at each run's start; 0, below every power, for the first run. */
  private final int[] powers;

  private int length;
  private int top;
  private int topEnd;

  RunStack(RunMerger merger, Elements<?> elements, int mostRuns) {
    this.merger = merger;
    this.elements = elements;
    starts = new int[mostRuns];
    powers = new int[mostRuns];
  }

  void start(int base, int length, int firstRunEnd) {
    this.length = length;
    top = 0;
    topEnd = firstRunEnd;
    merger.start(base, length);
    merger.add(0, firstRunEnd);
  }

  /** Adds the run that follows the top one, after the merges that its boundary calls for. */
  void push(int end) {
    int power = MergePolicy.power(length, starts[top], topEnd, end);
    while (powers[top] >= power) {
      mergeTop(powers[top - 1] < power);
    }
    top++;
    starts[top] = topEnd;
    powers[top] = power;
    merger.add(topEnd, end);
    topEnd = end;
  }

  void mergeAll() {
    while (top > 0) {
      mergeTop(false);
    }
  }

  void finish() {
    merger.finish();
  }

  private void mergeTop(boolean rests) {
    int middle = starts[top--];
    elements.onMerge(topEnd - starts[top]);
    merger.merge(starts[top], middle, topEnd, rests);
  }
}
