package io.github.vmpowersort.hadoop.internal.collect;

import io.github.vmpowersort.internal.core.NotInlined;
import org.apache.hadoop.mapred.Reporter;
import org.apache.hadoop.mapreduce.Counter;
import org.apache.hadoop.mapreduce.TaskCounter;

/** Counts the map's output, and updates Hadoop's counters, which take locks, only now and then. */
final class OutputCounters {
  /** The counters lag by no more than this, and by no more than a thousandth of the count. */
  private static final int RECORDS_PER_UPDATE = 1024;

  private final Counter recordCounter;
  private final Counter byteCounter;

  /** The records published, counted only as far as that affects the lag. */
  private int total;

  private int allowedLag;
  private int records;
  private long bytes;

  OutputCounters(Reporter reporter) {
    recordCounter = reporter.getCounter(TaskCounter.MAP_OUTPUT_RECORDS);
    byteCounter = reporter.getCounter(TaskCounter.MAP_OUTPUT_BYTES);
  }

  void add(int recordBytes) {
    bytes += recordBytes;
    if (++records > allowedLag) {
      publish();
    }
  }

  @NotInlined
  void publish() {
    // Hadoop's increment looks at the counter's name each time, which the JIT takes long to
    // compile.
    recordCounter.setValue(recordCounter.getValue() + records);
    byteCounter.setValue(byteCounter.getValue() + bytes);
    total = Math.min(total + records, RECORDS_PER_UPDATE << 10);
    allowedLag = total >>> 10;
    records = 0;
    bytes = 0;
  }
}
