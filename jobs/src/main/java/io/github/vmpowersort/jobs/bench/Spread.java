package io.github.vmpowersort.jobs.bench;

import java.util.Arrays;

/** One metric over the rounds in which it is known. If there are none, every figure is NaN. */
final class Spread {
  private final double[] sorted;

  Spread(double... values) {
    double[] known = Arrays.stream(values).filter(value -> !Double.isNaN(value)).sorted().toArray();
    sorted = known.length == 0 ? new double[] {Double.NaN} : known;
  }

  boolean isKnown() {
    return !Double.isNaN(min());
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
