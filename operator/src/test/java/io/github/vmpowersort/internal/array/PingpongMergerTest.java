package io.github.vmpowersort.internal.array;

class PingpongMergerTest extends SortContract {
  @Override
  Algorithm algorithm() {
    return Algorithm.PINGPONG;
  }

  @Override
  double mostMoves(long mergeCost, int length) {
    return mergeCost + length;
  }
}
