package io.github.vmpowersort.internal.array;

/** What the public API runs: the paged sort, unless the range is too short to repay its pages. */
public final class LibrarySort {
  /** The spare pages come to about this many bytes, however short the range is. */
  private static final int MOST_SHORT_BYTES = 16 << 10;

  static final Algorithm SLIDING =
      new Algorithm() {
        @Override
        public <A> RunMerger newMerger(
            Elements<A> elements, A array, int capacity, Settings settings) {
          return new SlidingMerger<>(elements, array, capacity);
        }
      };

  private LibrarySort() {}

  /** Sorts {@code [from, to)}, which the caller has checked. */
  public static <A> void sort(Elements<A> elements, A array, int from, int to) {
    boolean isShort = (to - from) * elements.bytesEach() <= MOST_SHORT_BYTES;
    Algorithm algorithm = isShort ? SLIDING : Algorithm.VIRTUAL_MEMORY;
    algorithm.sort(elements, array, from, to, Settings.ADAPTIVE);
  }
}
