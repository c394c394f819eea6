package io.github.vmpowersort.benchmarks.paper;

import io.github.vmpowersort.internal.array.Algorithm;
import io.github.vmpowersort.internal.array.Elements;
import io.github.vmpowersort.internal.array.RunMerger;
import io.github.vmpowersort.internal.array.Settings;

/** The three Powersorts that the paper measures Virtual-Memory Powersort against. */
enum Baseline implements Algorithm {
  /** Extra space for n elements, and the fewest moves. */
  PINGPONG,
  /** Extra space for n/2 elements. */
  CPYTHON,
  /** No buffer, and a factor of log n more moves. */
  IN_PLACE;

  @Override
  public <A> RunMerger newMerger(Elements<A> elements, A array, int capacity, Settings settings) {
    return switch (this) {
      case PINGPONG -> new PingpongMerger<>(elements, array, capacity);
      case CPYTHON -> new CopyMerger<>(elements, array, capacity);
      case IN_PLACE -> new InPlaceMerger<>(elements, array);
    };
  }
}
