package io.github.vmpowersort.hadoop;

import io.github.vmpowersort.SortReport;
import org.apache.hadoop.mapred.MapOutputCollector;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Tells users what a map's sort did: in one line of the task's log, and in our counters. */
final class TaskReport {
  private static final Logger LOG = LoggerFactory.getLogger(PowersortCollector.class);

  private TaskReport() {}

  static void publish(SortReport report, MapOutputCollector.Context context) {
    LOG.info("VM Powersort: {}", report);
    SpareCounters.report(
        context.getMapTask(), context.getReporter(), PowersortCounter.amountsOf(report));
  }
}
