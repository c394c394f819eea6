package io.github.vmpowersort.internal.batch;

import io.github.vmpowersort.internal.core.Bytes;
import io.github.vmpowersort.internal.core.NotInlined;
import io.github.vmpowersort.internal.run.Entry;

/** The records of one batch as they came, and an index of them. */
final class Staging {
  static final int LONG_RECORD_BYTES = 1024;

  static final long[] NO_ENTRIES = {};

  final byte[] bytes;
  private final int maxRecords;
  long[] entries = NO_ENTRIES;
  int[] partitions = {};
  int size;

  /** Where its records end. It is set when the batch is full. */
  int usedBytes;

  /** Stored only so that the compiler keeps the reads that prefetch. */
  int fetched;

  Staging(int batchBytes, int maxRecords) {
    assert batchBytes < Entry.MAX_BYTES;
    bytes = new byte[batchBytes];
    this.maxRecords = maxRecords;
  }

  /** Empties the batch. If its index has no room for {@code needed}, it gets {@code wanted}. */
  void reset(int needed, int wanted) {
    size = 0;

    if (entries.length < needed) {
      entries = NO_ENTRIES; // the budget has no room for both
      partitions = new int[wanted];
      entries = new long[wanted];
    }
  }

  /**
   * What {@code count} of these records would come to in a full batch, with a margin. Arrays sized
   * by this are seldom allocated twice, and large records leave most of the index's memory alone.
   */
  int whenFull(int count) {
    long projected = (long) count * bytes.length / usedBytes;
    return (int) Math.min(maxRecords, projected + projected / 2 + 1);
  }

  // A batch outgrows a core's cache, and may pass to another core. One sweep moves its lines at
  // the speed of memory, where the mapper's stores and the sort's reads would each wait for one.

  /** Prefetches for writing the cache lines that the next records are likely to need. */
  @NotInlined
  void prefetchToWrite(int fromByte, int toByte) {
    for (int at = fromByte; at < toByte; at += Bytes.CACHE_LINE_BYTES) {
      bytes[at] = 0;
    }
  }

  void prefetchToRead() {
    fetched = Bytes.fetch(bytes, 0, usedBytes / size < LONG_RECORD_BYTES ? usedBytes : 0);
  }

  /** Whether a partition's records are likely to share no cache lines with each other. */
  boolean hasScatteredKeys() {
    return usedBytes / size >= Bytes.CACHE_LINE_BYTES / 2;
  }

  /**
   * Brings one partition's keys from the last cache to the nearer ones. These reads do not wait for
   * one another, as those of a sort or a normalizer would, which branch on what they have read.
   */
  @NotInlined
  void prefetchKeys(long[] group, int from, int to) {
    int sum = 0;
    for (int i = from; i < to; i++) {
      sum += bytes[Entry.keyFrom(group[i])] + bytes[Entry.keyTo(group[i])];
    }
    fetched = sum;
  }
}
