package io.github.vmpowersort.internal.record;

import io.github.vmpowersort.internal.core.NotInlined;

/**
 * Finds the records that follow a cursor's in its chunk and have the very same key bytes. A merge
 * need neither code them nor play their matches. It finds only those whose two lengths take a byte
 * each: with longer ones there is little to gain.
 */
final class Repeats {
  /** A longer loop would be compiled twice, as {@link RecordMerge#RECORDS_PER_CALL} says. */
  private static final int MAX_COUNT = 64;

  private static final int HEADER_BYTES = 2;

  // Where the last two records with the key start, the cursor's own included, if any were found.
  int last;
  int beforeLast;

  /** Returns how many it found, which need not be all. */
  @NotInlined
  int find(Cursor head) {
    byte[] bytes = head.bytes;
    int length = head.keyLength;
    int next = head.recordTo;
    int limit = Math.min(head.chunk.lastRecord, bytes.length - HEADER_BYTES - Long.BYTES);
    if (next > limit || bytes[next] != length) {
      return 0;
    }
    int halfBits = Math.min(length, Long.BYTES) * Byte.SIZE / 2;
    long mask = ~(-1L >>> halfBits >>> halfBits); // one shift of 64 would do nothing
    // A key's first and last word are all of most keys.
    int tail = Math.max(0, length - Long.BYTES);
    long firstWord = Bytes.getLong(bytes, head.keyFrom);
    long lastWord = Bytes.getLong(bytes, head.keyFrom + tail);
    int current = head.recordFrom;
    int previous = current;
    int count = 0;
    for (; count < MAX_COUNT && next <= limit; count++) {
      int key = next + HEADER_BYTES;
      int valueLength = bytes[next + 1];
      if (bytes[next] != length || valueLength < 0) {
        break;
      }
      long unlike =
          (Bytes.getLong(bytes, key) ^ firstWord) | (Bytes.getLong(bytes, key + tail) ^ lastWord);
      if ((unlike & mask) != 0
          || (tail > Long.BYTES
              && Bytes.commonLength(bytes, head.keyFrom, bytes, key, tail) < tail)) {
        break;
      }
      previous = current;
      current = next;
      next = key + length + valueLength;
    }
    last = current;
    beforeLast = previous;
    return count;
  }
}
