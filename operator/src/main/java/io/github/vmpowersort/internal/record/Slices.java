package io.github.vmpowersort.internal.record;

/**
 * A map's partitions as a few ranges, which the last merge can take in any order. If the size of
 * each partition is kept too, each range has a known place in the output.
 */
public final class Slices {
  /** Enough for two threads to finish at about the same time. */
  private static final int MAX_COUNT = 16;

  private final int partitions;
  private final long[] recordBytes;

  /** Keeps sizes only if they fit {@code memoryBytes}. */
  public Slices(int partitions, int memoryBytes) {
    this.partitions = partitions;
    recordBytes = new long[partitions <= memoryBytes / Long.BYTES ? partitions : 0];
  }

  public int partitions() {
    return partitions;
  }

  public int count() {
    return Math.min(partitions, MAX_COUNT);
  }

  /** The slice's first partition, which is also where the slice before it ends. */
  public int start(int slice) {
    return (int) ((long) slice * partitions / count());
  }

  /** Takes note of framed records that have come in. */
  public void add(int partition, int bytes) {
    if (recordBytes.length > 0) {
      recordBytes[partition] += bytes;
    }
  }

  /** The bytes of the records in some partitions; 0 if sizes are not kept. */
  public long bytes(int fromPartition, int toPartition) {
    long sum = 0;
    for (int i = fromPartition; i < Math.min(toPartition, recordBytes.length); i++) {
      sum += recordBytes[i];
    }
    return sum;
  }

  /** Whether there are at least this many bytes, and two threads could share them fairly. */
  public boolean areWorthSharing(long leastBytes) {
    long total = 0;
    long largest = 0;
    for (int slice = 0; slice < count(); slice++) {
      long bytes = bytes(start(slice), start(slice + 1));
      total += bytes;
      largest = Math.max(largest, bytes);
    }
    return total >= leastBytes && largest <= total / 3;
  }
}
