package io.github.vmpowersort.benchmarks.mapside;

import java.util.Locale;

/** The sorts that can be measured. */
enum Contender {
  STOCK,
  SORTER,
  COLLECTOR,
  SPARK;

  /** Spark's sorter has no combiner, and is given no codec and no other framework's keys. */
  boolean canRun(Workload workload) {
    return this != SPARK
        || !(workload.combined() || workload.compressed() || workload.ofFramework());
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
