package io.github.vmpowersort.internal.array;

/**
 * Stores a stack of neighbouring runs, and merges the top two. Positions count from the start of
 * the range that is being sorted. Elements that were not added yet stay where they are.
 */
public interface RunMerger {
  /** Begins a sort of {@code length} elements, the first at index {@code base} of the array. */
  void start(int base, int length);

  /** Puts the next run on top. */
  void add(int from, int to);

  /**
   * Merges the top two runs. If a comparison throws, they still become one, out of order.
   *
   * @param rests whether a run is added before the result is merged again
   */
  void merge(int from, int middle, int to, boolean rests);

  /** Leaves every element in the array, even if a failure left several runs unmerged. */
  void finish();
}
