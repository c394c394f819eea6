package io.github.vmpowersort.internal.array;

import io.github.vmpowersort.internal.core.MergePolicy;
import org.jspecify.annotations.Nullable;

/**
 * Powersort's main loop: finds runs from left to right, and has a {@link RunMerger} merge across
 * the boundaries of highest power first. One instance sorts any number of ranges of its array, one
 * at a time, with the same scratch space. That is allocated when a range first turns out to have
 * two runs.
 *
 * <p>The paper's stack of runs is the call stack here, with one call of {@link #mergeAbove} for
 * each waiting run. Powers rise strictly from call to call, so there are at most 33.
 */
public final class RunSorter<A> {
  /** The power of the range's two ends, which is below that of every boundary. */
  private static final int EDGE = 0;

  private final Algorithm algorithm;
  private final Elements<A> elements;
  private final A array;
  private final int capacity;
  private final Settings settings;
  private @Nullable RunMerger scratch;
  private int base;
  private int length;
  private int minimumRun;

  /** Where the merger's top run ends. Like the merger's positions, it counts from {@link #base}. */
  private int topEnd;

  /** Where the run after the top one ends. It has been found, but the merger does not have it. */
  private int nextEnd;

  /** The power of the boundary at {@link #topEnd}. */
  private int power;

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
    assert to - from <= capacity : "the range is longer than the scratch space allows";
    if (to - from < 2) {
      return;
    }
    base = from;
    length = to - from;
    minimumRun = settings.minimumRun(length);
    topEnd = 0;
    nextEnd = formRun(0);
    if (nextEnd == length) {
      return;
    }
    if (scratch == null) {
      scratch = algorithm.newMerger(elements, array, capacity, settings);
    }
    RunMerger merger = scratch;
    merger.start(base, length);
    try {
      mergeAbove(merger, EDGE);
      assert topEnd == length : "a run was left over";
    } finally {
      merger.finish();
    }
  }

  /**
   * Adds the next run, and merges into it all that follow, up to the first boundary whose power is
   * {@code floor} or less.
   */
  private void mergeAbove(RunMerger merger, int floor) {
    int from = topEnd;
    addNextRun(merger);
    while (power > floor) {
      int middle = topEnd;
      mergeAbove(merger, power);
      elements.onMerge(topEnd - from);
      merger.merge(from, middle, topEnd, power > floor);
    }
  }

  private void addNextRun(RunMerger merger) {
    int from = topEnd;
    topEnd = nextEnd;
    merger.add(from, topEnd);
    if (topEnd == length) {
      power = EDGE;
    } else {
      nextEnd = formRun(topEnd);
      power = MergePolicy.power(length, from, topEnd, nextEnd);
      assert power > EDGE;
    }
  }

  /** Finds the run that starts at this position, lengthens it if it is short, and gives its end. */
  private int formRun(int from) {
    int end = elements.runEnd(array, base + from, base + length, settings.adaptive) - base;
    assert from < end && end <= length;
    int wanted = from + Math.min(minimumRun, length - from);
    if (end >= wanted) {
      return end;
    }
    elements.extendRun(array, base + from, base + end, base + wanted);
    return wanted;
  }
}
