package io.github.vmpowersort.benchmarks.mapside;

import java.util.Locale;

/** The sorts that can be measured. */
enum Contender {
  STOCK,
  SORTER,
  COLLECTOR,
  SPARK,
  TEZ,
  TEZ_POWERSORT;

  /** Spark's sorter has no combiner, and is given no codec and no other framework's keys. */
  boolean canRun(Workload workload) {
    if (isTez() || workload.ofTez()) {
      return isTez() && workload.ofTez();
    }
    return this != SPARK
        || !(workload.combined() || workload.compressed() || workload.ofFramework());
  }

  private boolean isTez() {
    return this == TEZ || this == TEZ_POWERSORT;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
