package io.github.vmpowersort.hadoop;

import io.github.vmpowersort.SortReport;
import java.util.EnumMap;
import java.util.Map;
import org.apache.hadoop.mapred.MapOutputCollector;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Tells users what a map's sort did: in one line of the task's log, and in our counters. */
final class TaskReport {
  private static final Logger LOG = LoggerFactory.getLogger(PowersortCollector.class);

  private TaskReport() {}

  static void publish(SortReport report, MapOutputCollector.Context context) {
    LOG.info("VM Powersort: {}", report);
    Map<PowersortCounter, Long> amounts = new EnumMap<>(PowersortCounter.class);
    amounts.put(PowersortCounter.COLLECTOR_TASKS, 1L);
    amounts.put(PowersortCounter.RUNS_FOUND, report.runsFound());
    amounts.put(PowersortCounter.MERGES, report.merges());
    amounts.put(PowersortCounter.PAGES_RELINKED, report.pagesRelinked());
    amounts.put(PowersortCounter.SPILLS, (long) report.spills());
    amounts.put(PowersortCounter.PEAK_BUFFER_BYTES, report.peakBytes());
    amounts.put(PowersortCounter.valueOf(report.orderKind().name() + "_ORDER_TASKS"), 1L);
    amounts.put(
        PowersortCounter.SORT_MILLIS,
        report.sorting().toMillis() + report.spilling().toMillis() + report.merging().toMillis());
    SpareCounters.report(context.getMapTask(), context.getReporter(), amounts);
  }
}
