package io.github.vmpowersort.internal.batch;

import java.util.Arrays;

/** A stable radix sort of entries by partition, whose memory does not grow with the partitions. */
final class PartitionGrouper {
  private static final int MAX_DIGIT_BITS = 12;

  private final int passes;
  private final int digitBits;
  private final int[] counts;
  private final int[] partitions;
  private final long[] entries;
  private final int[] sparePartitions;
  private final long[] spareEntries;

  PartitionGrouper(int partitionCount, int[] partitions, long[] entries, long[] spareEntries) {
    int bits = Integer.SIZE - Integer.numberOfLeadingZeros(partitionCount - 1);
    passes = (bits + MAX_DIGIT_BITS - 1) / MAX_DIGIT_BITS;
    digitBits = passes == 0 ? 0 : (bits + passes - 1) / passes;
    counts = new int[1 << digitBits];
    this.partitions = partitions;
    this.entries = entries;
    this.spareEntries = spareEntries;
    sparePartitions = new int[passes == 0 ? 0 : partitions.length];
  }

  void group(int size) {
    for (int pass = 0; pass < passes; pass++) {
      count(size, pass * digitBits);
      int start = 0;
      for (int digit = 0; digit < counts.length; digit++) {
        int count = counts[digit];
        counts[digit] = start;
        start += count;
      }
      scatter(size, pass * digitBits);
      System.arraycopy(sparePartitions, 0, partitions, 0, size);
      System.arraycopy(spareEntries, 0, entries, 0, size);
    }
  }

  /** Where the group that starts at {@code from} ends. */
  int endOfGroup(int from, int size) {
    int to = from + 1;
    while (to < size && partitions[to] == partitions[from]) {
      to++;
    }
    return to;
  }

  private void count(int size, int shift) {
    Arrays.fill(counts, 0);
    for (int i = 0; i < size; i++) {
      counts[partitions[i] >>> shift & (counts.length - 1)]++;
    }
  }

  private void scatter(int size, int shift) {
    for (int i = 0; i < size; i++) {
      int partition = partitions[i];
      int place = counts[partition >>> shift & (counts.length - 1)]++;
      sparePartitions[place] = partition;
      spareEntries[place] = entries[i];
    }
  }
}
