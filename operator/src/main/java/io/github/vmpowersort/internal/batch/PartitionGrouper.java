package io.github.vmpowersort.internal.batch;

import java.util.Arrays;

/** A stable radix sort of entries by partition, whose memory does not grow with the partitions. */
final class PartitionGrouper {
  private static final int MAX_DIGIT_BITS = 12;

  private final int passes;
  private final int digitBits;
  private final int[] counts;
  private final long[] entries;
  private final int[] partitions;

  /** Groups into {@code entries}. */
  PartitionGrouper(int partitionCount, long[] entries) {
    int bits = Integer.SIZE - Integer.numberOfLeadingZeros(partitionCount - 1);
    passes = Math.max(1, (bits + MAX_DIGIT_BITS - 1) / MAX_DIGIT_BITS);
    digitBits = (bits + passes - 1) / passes;
    counts = new int[1 << digitBits];
    this.entries = entries;
    partitions = new int[entries.length];
  }

  /** Groups a batch, whose own index it may overwrite. */
  void group(Staging batch) {
    for (int pass = 0; pass < passes; pass++) {
      if (pass > 0) {
        System.arraycopy(partitions, 0, batch.partitions, 0, batch.size);
        System.arraycopy(entries, 0, batch.entries, 0, batch.size);
      }
      count(batch.partitions, batch.size, pass * digitBits);
      int start = 0;
      for (int digit = 0; digit < counts.length; digit++) {
        int count = counts[digit];
        counts[digit] = start;
        start += count;
      }
      scatter(batch.partitions, batch.entries, batch.size, pass * digitBits);
    }
  }

  int partitionAt(int index) {
    return partitions[index];
  }

  /** Where the group that starts at {@code from} ends. */
  int endOfGroup(int from, int size) {
    if (passes == 1) {
      return counts[partitions[from]];
    }
    int to = from + 1;
    while (to < size && partitions[to] == partitions[from]) {
      to++;
    }
    return to;
  }

  private void count(int[] source, int size, int shift) {
    Arrays.fill(counts, 0);
    for (int i = 0; i < size; i++) {
      counts[source[i] >>> shift & (counts.length - 1)]++;
    }
  }

  private void scatter(int[] sourcePartitions, long[] sourceEntries, int size, int shift) {
    for (int i = 0; i < size; i++) {
      int partition = sourcePartitions[i];
      int place = counts[partition >>> shift & (counts.length - 1)]++;
      partitions[place] = partition;
      entries[place] = sourceEntries[i];
    }
  }
}
