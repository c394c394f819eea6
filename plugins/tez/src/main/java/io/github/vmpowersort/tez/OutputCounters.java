package io.github.vmpowersort.tez;

import io.github.vmpowersort.SortReport;
import io.github.vmpowersort.hadoop.PowersortCounter;
import java.lang.reflect.Field;
import org.apache.tez.common.counters.TaskCounter;
import org.apache.tez.common.counters.TezCounter;
import org.apache.tez.common.counters.TezCounters;
import org.apache.tez.runtime.RuntimeTask;
import org.apache.tez.runtime.api.OutputContext;
import org.apache.tez.runtime.api.impl.TezTaskContextImpl;
import org.apache.tez.runtime.library.common.sort.impl.TezSpillRecord;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The counters of one task's output: Tez's own, and ours where the task has room for them. */
final class OutputCounters {
  private static final Logger LOG = LoggerFactory.getLogger(OutputCounters.class);

  /** The counters lag by no more than this, and by no more than a thousandth of the count. */
  private static final int RECORDS_PER_UPDATE = 1024;

  private final OutputContext context;
  private final TezCounter recordCounter;
  private final TezCounter byteCounter;
  private long published;
  private long allowedLag;
  private int records;
  private long bytes;

  OutputCounters(OutputContext context) {
    this.context = context;
    recordCounter = context.getCounters().findCounter(TaskCounter.OUTPUT_RECORDS);
    byteCounter = context.getCounters().findCounter(TaskCounter.OUTPUT_BYTES);
  }

  /** Tez's counters are atomic, so they are updated only now and then. */
  void addRecord(int recordBytes) {
    bytes += recordBytes;
    if (++records > allowedLag) {
      publishRecords();
    }
  }

  void publishRecords() {
    recordCounter.increment(records);
    byteCounter.increment(bytes);
    published += records;
    allowedLag = Math.min(published / 1000, RECORDS_PER_UPDATE);
    records = 0;
    bytes = 0;
  }

  void addFile(TezSpillRecord index, long fileBytes) {
    long rawBytes = 0;
    for (int partition = 0; partition < index.size(); partition++) {
      rawBytes += index.getIndex(partition).getRawLength();
    }
    add(TaskCounter.OUTPUT_BYTES_WITH_OVERHEAD, rawBytes);
    add(TaskCounter.OUTPUT_BYTES_PHYSICAL, fileBytes);
    add(TaskCounter.SHUFFLE_CHUNK_COUNT, 1);
  }

  void addSort(SortReport report) {
    add(TaskCounter.SPILLED_RECORDS, report.recordsSpilled() + report.recordsOut());
    add(TaskCounter.ADDITIONAL_SPILL_COUNT, report.spills());
    add(TaskCounter.ADDITIONAL_SPILLS_BYTES_WRITTEN, report.bytesStored());
    add(TaskCounter.ADDITIONAL_SPILLS_BYTES_READ, report.bytesStored());
    if (taskHasRoom()) {
      PowersortCounter.amountsOf(report).forEach(this::add);
    } else {
      LOG.warn("VM Powersort: the task's own counters leave no room for ours");
    }
  }

  private void add(Enum<?> counter, long amount) {
    context.getCounters().findCounter(counter).increment(amount);
  }

  /**
   * A task fails if its counters pass Tez's limits. The processor may still add some as it closes,
   * so ours go only into a task that would then be at most half full.
   */
  private boolean taskHasRoom() {
    CounterNames names = new CounterNames();
    names.addAll(countersOfTask());
    // With counters for each input and output, ours come twice, in two groups.
    int counters = names.counters() + 2 * PowersortCounter.values().length;
    return CounterNames.fitLimits(2 * counters, 2 * (names.groups() + 2));
  }

  /** A context shows only the counters of its own output, but the limits are for the whole task. */
  private TezCounters countersOfTask() {
    try {
      if (context instanceof TezTaskContextImpl) {
        Field task = TezTaskContextImpl.class.getDeclaredField("runtimeTask");
        task.setAccessible(true);
        return ((RuntimeTask) task.get(context)).getCounters();
      }
    } catch (ReflectiveOperationException | LinkageError e) {
      LOG.warn("VM Powersort: cannot see the task's counters; assuming room for ours", e);
    }
    return context.getCounters();
  }
}
