package io.github.vmpowersort.internal.array;

class InPlaceMergerTest extends SortContract {
  @Override
  Algorithm algorithm() {
    return Algorithm.IN_PLACE;
  }

  /** The paper gives only the order of growth: each level of a merge swaps its elements once. */
  @Override
  double mostMoves(long mergeCost, int length) {
    return 3.0 * mergeCost * Math.log(length + 1) / Math.log(2);
  }

  /** Binary searches take more comparisons than a plain merge, but still a linear number. */
  @Override
  double mostComparisons(long mergeCost, int length) {
    return 2.0 * mergeCost + length;
  }
}
