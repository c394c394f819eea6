package io.github.vmpowersort.jobs.bench;

import java.util.Arrays;

/** One metric over the rounds, of which there is at least one. */
final class Spread {
  private final double[] sorted;

  Spread(double... values) {
    sorted = values.clone();
    Arrays.sort(sorted);
  }

  double min() {
    return sorted[0];
  }

  double median() {
    return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }

  double max() {
    return sorted[sorted.length - 1];
  }

  boolean overlaps(Spread other) {
    return min() <= other.max() && other.min() <= max();
  }
}
