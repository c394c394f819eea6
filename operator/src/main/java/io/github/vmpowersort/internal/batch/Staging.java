package io.github.vmpowersort.internal.batch;

/** The records of one batch as they came, and an index of them. */
final class Staging {
  final byte[] bytes;
  final long[] entries;
  final int[] partitions;
  int size;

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

  /** No record is larger than this, and if one is large, it is close. */
  int largestRecordBound() {
    long lengths = 0;
    for (int i = 0; i < size; i++) {
      lengths |= entries[i];
    }
    return Entry.recordTo(lengths) - Entry.recordFrom(lengths);
  }
}
