package io.github.vmpowersort.hadoop.internal.shuffle;

import io.github.vmpowersort.internal.core.Framing;
import io.github.vmpowersort.internal.run.Chunk;
import java.io.IOException;

/** Finds whole records in bytes from outside, and checks their framing, which the merge trusts. */
final class RecordScanner {
  /** The first bytes of lengths that go on for one byte and for four. */
  private static final int SHORTEST_MARKER = -113;

  private static final int LONGEST_MARKER = -116;

  private RecordScanner() {}

  /**
   * Points {@code chunk} at the whole records that {@code [from, to)} starts with, and returns
   * their number.
   */
  static int scan(byte[] bytes, int from, int to, Chunk chunk) throws IOException {
    int records = 0;
    int last = from;
    int next = from;
    while (to - next >= 2) {
      int shortKey = bytes[next];
      int shortValue = bytes[next + 1];
      long size =
          (shortKey | shortValue) >= 0 ? 2 + shortKey + shortValue : sizeAt(bytes, next, to);
      if (size > to - next) {
        break;
      }
      last = next;
      next += (int) size;
      records++;
    }
    chunk.set(bytes, from, last, next, records);
    return records;
  }

  /**
   * The size of the record at {@code from}. If its lengths are cut off by {@code to}, some size
   * that reaches past {@code to} and is no greater than the true one.
   */
  static long sizeAt(byte[] bytes, int from, int to) throws IOException {
    int at = from;
    long content = 0;
    for (int field = 0; field < 2; field++) {
      if (at >= to) {
        return to - from + 1L;
      }
      if (bytes[at] < 0 && (bytes[at] > SHORTEST_MARKER || bytes[at] < LONGEST_MARKER)) {
        throw new IOException("A record's length starts with the byte " + bytes[at]);
      }
      int size = Framing.sizeAt(bytes, at);
      if (size > to - at) {
        return to - from + 1L;
      }
      int length = Framing.lengthAt(bytes, at);
      if (length < 0) {
        throw new IOException("A record has the length " + length);
      }
      content += length;
      at += size;
    }
    return at - from + content;
  }

  /** Returns {@code size}, if a record of that size can lie within the bytes that are left. */
  static int checkFits(long size, long left) throws IOException {
    if (size > Math.min(left, ShuffleBudget.LARGEST_ARRAY)) {
      throw new IOException("A record claims " + size + " bytes, where " + left + " are left");
    }
    return (int) size;
  }
}
