package io.github.vmpowersort.internal.array;

/** The paper's four Powersorts. All are stable, and all make the same merges in the same order. */
public enum Algorithm {
  /** O(sqrt(n log n)) extra space. */
  VIRTUAL_MEMORY,
  /** Extra space for n elements, and the fewest moves. */
  PINGPONG,
  /** Extra space for n/2 elements. */
  CPYTHON,
  /** No buffer, and a factor of log n more moves. */
  IN_PLACE;

  /** Sorts {@code [from, to)}, which the caller has checked. */
  public <A> void sort(Elements<A> elements, A array, int from, int to, Settings settings) {
    new RunSorter<>(this, elements, array, to - from, settings).sort(from, to);
  }

  <A> RunMerger newMerger(Elements<A> elements, A array, int capacity, Settings settings) {
    if (this == VIRTUAL_MEMORY) {
      return new PagedMerger<>(elements, array, capacity, settings);
    }
    if (this == PINGPONG) {
      return new PingpongMerger<>(elements, array, capacity);
    }
    return this == CPYTHON
        ? new CopyMerger<>(elements, array, capacity)
        : new InPlaceMerger<>(elements, array);
  }
}
