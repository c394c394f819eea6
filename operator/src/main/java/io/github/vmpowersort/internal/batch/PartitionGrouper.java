package io.github.vmpowersort.internal.batch;

import io.github.vmpowersort.internal.core.NotInlined;
import java.util.Arrays;

/** A stable radix sort of entries by partition, whose memory does not grow with the partitions. */
final class PartitionGrouper {
  private static final int MAX_DIGIT_BITS = 12;

  private final int passes;
  private final int digitBits;
  private final int[] counts;
  private final Stride stride;
  private long[] entries = Staging.NO_ENTRIES;

  /** Needed only with several passes: after a single one, the counts say the same. */
  private int[] partitions = {};

  private int size;

  /** The current group: its partition, and where it starts and ends. */
  int partition;

  private int from;
  private int to;

  PartitionGrouper(int partitionCount, Stride stride) {
    this.stride = stride;
    int bits = Integer.SIZE - Integer.numberOfLeadingZeros(partitionCount - 1);
    passes = Math.max(1, (bits + MAX_DIGIT_BITS - 1) / MAX_DIGIT_BITS);
    digitBits = (bits + passes - 1) / passes;
    counts = new int[1 << digitBits];
  }

  /** Groups a batch, whose own index it may overwrite. */
  void group(Staging batch) {
    size = batch.size;
    partition = 0;
    to = 0;
    if (digitBits == 0) {
      entries = batch.entries; // one partition
      counts[0] = size;
      return;
    }
    if (entries.length < size) {
      entries = Staging.NO_ENTRIES; // the budget has no room for both
      partitions = new int[passes > 1 ? batch.entries.length : 0];
      entries = new long[batch.entries.length];
    }
    for (int pass = 0; pass < passes; pass++) {
      if (pass > 0) {
        System.arraycopy(partitions, 0, batch.partitions, 0, size);
        System.arraycopy(entries, 0, batch.entries, 0, size);
      }
      Arrays.fill(counts, 0);
      for (int at = 0; at < size; at += stride.length()) {
        count(batch.partitions, at, stride.end(at, size), pass * digitBits);
      }
      placeGroups();
      for (int at = 0; at < size; at += stride.length()) {
        scatter(batch.partitions, batch.entries, at, stride.end(at, size), pass * digitBits);
      }
    }
  }

  /** Moves to the next partition that has entries, and returns their number: 0 at the end. */
  int nextGroup() {
    from = to;
    if (from == size) {
      return 0;
    }
    if (passes == 1) {
      while (counts[partition] == from) {
        partition++;
      }
      to = counts[partition];
    } else {
      partition = partitions[from];
      while (to < size && partitions[to] == partition) {
        to++;
      }
    }
    return to - from;
  }

  void clear() {
    entries = Staging.NO_ENTRIES;
    partitions = new int[0];
  }

  void copyGroup(long[] target) {
    System.arraycopy(entries, from, target, 0, to - from);
  }

  @NotInlined
  private void count(int[] source, int start, int end, int shift) {
    for (int i = start; i < end; i++) {
      counts[source[i] >>> shift & (counts.length - 1)]++;
    }
  }

  private void placeGroups() {
    int start = 0;
    for (int digit = 0; digit < counts.length; digit++) {
      int count = counts[digit];
      counts[digit] = start;
      start += count;
    }
  }

  @NotInlined
  private void scatter(
      int[] sourcePartitions, long[] sourceEntries, int start, int end, int shift) {
    for (int i = start; i < end; i++) {
      int place = counts[sourcePartitions[i] >>> shift & (counts.length - 1)]++;
      entries[place] = sourceEntries[i];
      if (passes > 1) {
        partitions[place] = sourcePartitions[i];
      }
    }
  }
}
