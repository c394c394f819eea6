package io.github.vmpowersort.internal.collect;

import org.apache.hadoop.mapred.Reporter;
import org.apache.hadoop.mapreduce.Counter;
import org.apache.hadoop.mapreduce.TaskCounter;

/** Counts the map's output, and updates Hadoop's counters, which take locks, only now and then. */
final class OutputCounters {
  /** A slow mapper's counters stay exact; a fast one's lag by less than this. */
  private static final int RECORDS_PER_UPDATE = 1024;

  private final Counter recordCounter;
  private final Counter byteCounter;
  private long total;
  private int records;
  private long bytes;

  OutputCounters(Reporter reporter) {
    recordCounter = reporter.getCounter(TaskCounter.MAP_OUTPUT_RECORDS);
    byteCounter = reporter.getCounter(TaskCounter.MAP_OUTPUT_BYTES);
  }

  void add(int recordBytes) {
    bytes += recordBytes;
    // The lag is at most a thousandth of the count.
    if (++records > Math.min(total >>> 10, RECORDS_PER_UPDATE)) {
      publish();
    }
  }

  void publish() {
    recordCounter.increment(records);
    byteCounter.increment(bytes);
    total += records;
    records = 0;
    bytes = 0;
  }
}
