package io.github.vmpowersort.internal.array;

/**
 * A variant of Powersort. All variants make the same merges in the same order, and differ only in
 * where they keep their runs.
 */
public interface Algorithm {
  /** Runs are lists of pages, in O(sqrt(n log n)) extra space. */
  Algorithm VIRTUAL_MEMORY =
      new Algorithm() {
        @Override
        public <A> RunMerger newMerger(
            Elements<A> elements, A array, int capacity, Settings settings) {
          return new PagedMerger<>(elements, array, capacity, settings);
        }
      };

  /** A merger for ranges of up to {@code capacity} elements of the array. */
  <A> RunMerger newMerger(Elements<A> elements, A array, int capacity, Settings settings);

  /** Sorts {@code [from, to)}, which the caller has checked. */
  default <A> void sort(Elements<A> elements, A array, int from, int to, Settings settings) {
    new RunSorter<>(this, elements, array, to - from, settings).sort(from, to);
  }
}
