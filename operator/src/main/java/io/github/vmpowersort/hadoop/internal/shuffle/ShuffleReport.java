package io.github.vmpowersort.hadoop.internal.shuffle;

import io.github.vmpowersort.internal.order.Descriptions;
import io.github.vmpowersort.internal.order.LiveOrder;
import io.github.vmpowersort.key.KeyOrder;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * What a reduce task's merges have done, for the one line in its log. One thread merges at a time.
 */
final class ShuffleReport {
  private static final Logger LOG = LoggerFactory.getLogger(StableMergeManager.class);

  // A record that an earlier merge writes is read once more, so the difference is the input.
  long recordsRead;
  long recordsWritten;

  /** The time that all merges have spent on getting their chunks, which the times below include. */
  long readingNanos;

  long spillingNanos;
  long combiningNanos;
  long mergingNanos;
  int spills;

  private final LiveOrder order;

  ShuffleReport(LiveOrder order) {
    this.order = order;
  }

  void log() {
    LOG.info("VM Powersort: {}", this);
  }

  @Override
  public String toString() {
    boolean unused = order.isOnProbation();
    return Descriptions.ofOrder(
            unused ? KeyOrder.Kind.COMPARATOR : order.kind(),
            (unused ? "too little to merge for an audit of " : "") + order.toAudit().reason(),
            Math.max(0, recordsRead - recordsWritten),
            order.comparatorCalls())
        + "; spilling "
        + TimeUnit.NANOSECONDS.toMillis(spillingNanos)
        + " ms, combining "
        + TimeUnit.NANOSECONDS.toMillis(combiningNanos)
        + " ms, merging "
        + TimeUnit.NANOSECONDS.toMillis(mergingNanos)
        + " ms; "
        + spills
        + " spills";
  }
}
