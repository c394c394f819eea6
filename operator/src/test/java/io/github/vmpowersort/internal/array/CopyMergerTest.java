package io.github.vmpowersort.internal.array;

class CopyMergerTest extends SortContract {
  @Override
  Algorithm algorithm() {
    return Algorithm.CPYTHON;
  }

  @Override
  double mostMoves(long mergeCost, int length) {
    return 1.5 * mergeCost + length;
  }
}
