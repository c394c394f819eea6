package io.github.vmpowersort.jobs.bench;

import java.io.Serializable;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;

/** What one run of a job took. */
final class Measurement implements Serializable {
  private static final long serialVersionUID = 1;

  private final long inputRecords;
  private final EnumMap<Metric, Double> values;

  Measurement(long inputRecords, Map<Metric, Double> values) {
    this.inputRecords = inputRecords;
    this.values = new EnumMap<>(values);
  }

  long inputRecords() {
    return inputRecords;
  }

  double get(Metric metric) {
    return Objects.requireNonNull(values.get(metric));
  }
}
