package io.github.vmpowersort.hadoop;

/**
 * What {@code PowersortCollector} did. Hadoop adds each counter up over a job's maps. Where a job's
 * own counters leave too little room under Hadoop's limit, the last of these are left out first.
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
  /** Times that the buffer was written to disk before the final output. */
  SPILLS,
  /** The most memory that a map's collector held at once. */
  PEAK_BUFFER_BYTES
}
