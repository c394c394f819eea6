package io.github.vmpowersort.hadoop.internal.sorter;

import io.github.vmpowersort.internal.order.LiveOrder;

/**
 * Checks entries that a normalized form has sorted against the comparator. Like Hadoop, it never
 * compares keys of different partitions.
 */
final class SpillAudit {
  /** So many of a spill's first records are sorted on their own, and all neighbours checked. */
  static final int FIRST_RECORDS = 1024;

  private static final int RECORDS_PER_SAMPLE = 256;

  private final byte[] buffer;
  private final LiveOrder order;
  private final SortWord layout;
  private final Heartbeat heartbeat;

  SpillAudit(byte[] buffer, LiveOrder order, SortWord layout, Heartbeat heartbeat) {
    this.buffer = buffer;
    this.order = order;
    this.layout = layout;
    this.heartbeat = heartbeat;
  }

  /** Throws as {@link LiveOrder#check} does. */
  void checkAll(int from, int to) {
    for (int i = from + 1; i < to; i++) {
      check(i - 1, i);
    }
  }

  /**
   * Checks some neighbours, and also the long steps between them. Those catch a form that goes
   * wrong at a single place, such as where numbers change their sign.
   */
  void checkSamples(int from, int to) {
    for (int i = from; i < to - 1; i += RECORDS_PER_SAMPLE) {
      check(i, i + 1);
      check(i + 1, Math.min(i + RECORDS_PER_SAMPLE, to - 1));
    }
  }

  private void check(int left, int right) {
    if (layout.partitionOf(Entries.word(buffer, left))
        == layout.partitionOf(Entries.word(buffer, right))) {
      heartbeat.steps(1);
      int leftKey = Entries.keyStart(buffer, left);
      int rightKey = Entries.keyStart(buffer, right);
      order.check(
          buffer,
          leftKey,
          Entries.keyEnd(buffer, left) - leftKey,
          buffer,
          rightKey,
          Entries.keyEnd(buffer, right) - rightKey);
    }
  }
}
