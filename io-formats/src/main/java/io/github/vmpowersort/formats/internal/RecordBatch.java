package io.github.vmpowersort.formats.internal;

/**
 * Consecutive records of one file, as ranges of one array. It is valid until its reader moves on.
 *
 * <p>For each value that a reader yields, Hadoop takes several locks to update counters and
 * progress. A batch shares that cost among hundreds of records.
 */
public final class RecordBatch {
  /** The array extends this far past the last record, so it can be scanned a word at a time. */
  static final int PADDING = Long.BYTES;

  /** Small enough to stay in a core's cache while the mapper works through it. */
  static final int USUAL_BYTES = 1 << 16;

  static final int MAX_RECORDS = 4096;

  byte[] bytes = new byte[USUAL_BYTES + PADDING];
  final int[] starts = new int[MAX_RECORDS];
  final int[] ends = new int[MAX_RECORDS];
  int size;

  /** The offset in the file of {@code bytes[0]}. */
  long base;

  /** Whether record 0 is its file's first. */
  boolean startsFile;

  RecordBatch() {}

  /** The array, of which eight bytes may be read at any record's start or end, or in between. */
  public byte[] bytes() {
    return bytes;
  }

  /** The number of records, at least one. */
  public int size() {
    return size;
  }

  public int start(int record) {
    return starts[record];
  }

  public int end(int record) {
    return ends[record];
  }

  /** The record's offset in its file. A byte-order mark counts as part of the first record. */
  public long offset(int record) {
    return record == 0 && startsFile ? 0 : base + starts[record];
  }
}
