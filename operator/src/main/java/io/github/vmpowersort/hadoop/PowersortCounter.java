package io.github.vmpowersort.hadoop;

import io.github.vmpowersort.SortReport;
import java.util.EnumMap;
import java.util.Map;

/**
 * What {@code PowersortCollector} did. Hadoop adds each counter up over a job's maps. They are in
 * order of importance: the last give way first if a job needs the room for counters of its own.
 */
public enum PowersortCounter {
  /** Maps whose output went through the collector: proof that no fallback ran in its place. */
  COLLECTOR_TASKS,
  /** Sorted runs that had to be told apart. Sorted input has one in each partition. */
  RUNS_FOUND,
  /** Merges of two or more stored runs, in memory or on disk. */
  MERGES,
  /** Pages that a merge passed on whole, without copying a record. */
  PAGES_RELINKED,
  /** Times that records went from memory to disk before the final output. */
  SPILLS,
  /** The most memory that a map's collector held at once. */
  PEAK_BUFFER_BYTES,
  /** Maps whose keys had a normalized form that tells all of their order. */
  EXACT_ORDER_TASKS,
  /** Maps whose keys had a prefix, among equals of which the comparator decided. */
  PREFIX_ORDER_TASKS,
  /** Maps that guessed their comparator's fields, and had it confirm the result. */
  GUESSED_ORDER_TASKS,
  /** Maps that sorted by their comparator alone. */
  COMPARATOR_ORDER_TASKS,
  /** The time in sorting, spilling and merging, where no combiner ran, over all threads. */
  SORT_MILLIS;

  /** What one task's finished sort adds to the counters, in their order. */
  public static Map<PowersortCounter, Long> amountsOf(SortReport report) {
    Map<PowersortCounter, Long> amounts = new EnumMap<>(PowersortCounter.class);
    amounts.put(COLLECTOR_TASKS, 1L);
    amounts.put(RUNS_FOUND, report.runsFound());
    amounts.put(MERGES, report.merges());
    amounts.put(PAGES_RELINKED, report.pagesRelinked());
    amounts.put(SPILLS, (long) report.spills());
    amounts.put(PEAK_BUFFER_BYTES, report.peakBytes());
    amounts.put(valueOf(report.orderKind().name() + "_ORDER_TASKS"), 1L);
    amounts.put(
        SORT_MILLIS,
        report.sorting().toMillis() + report.spilling().toMillis() + report.merging().toMillis());
    return amounts;
  }
}
