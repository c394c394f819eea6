package io.github.vmpowersort.internal.batch;

import java.util.Arrays;

/** The records of one batch as they came, and an index of them. */
final class Staging {
  private static final int CACHE_LINE_BYTES = 64;

  final byte[] bytes;
  final long[] entries;
  final int[] partitions;
  int size;

  /** Stored only so that the compiler keeps the reads of {@link #fetch}. */
  int fetched;

  Staging(int batchBytes, int batchRecords) {
    if (batchBytes >= Entry.MAX_BYTES) {
      throw new IllegalArgumentException("a batch cannot have " + batchBytes + " bytes");
    }
    bytes = new byte[batchBytes];
    entries = new long[batchRecords];
    partitions = new int[batchRecords];
  }

  int usedBytes() {
    return Entry.recordTo(entries[size - 1]);
  }

  // A batch passes between two cores. One sweep moves its cache lines at the speed of memory,
  // where the mapper's stores and the sort's scattered reads would each wait for a line.

  /** Takes for writing the cache lines that the next records are likely to need. */
  void claim(int fromByte, int toByte, int records) {
    Arrays.fill(bytes, fromByte, Math.max(fromByte, toByte), (byte) 0);
    Arrays.fill(entries, 0, records, 0);
    Arrays.fill(partitions, 0, records, 0);
  }

  void fetch() {
    int sum = 0;
    int used = usedBytes();
    for (int at = 0; at < used; at += CACHE_LINE_BYTES) {
      sum += bytes[at];
    }
    fetched = sum;
  }

  /** No record is larger than this, and if one is large, it is close. */
  int largestRecordBound() {
    long lengths = 0;
    for (int i = 0; i < size; i++) {
      lengths |= entries[i];
    }
    return Entry.recordTo(lengths) - Entry.recordFrom(lengths);
  }
}
