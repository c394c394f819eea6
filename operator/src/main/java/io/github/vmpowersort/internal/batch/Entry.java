package io.github.vmpowersort.internal.batch;

import io.github.vmpowersort.internal.record.Framing;

/** A record of a batch, packed in a long: where its key starts, and its two lengths. */
final class Entry {
  private static final int LENGTH_BITS = 21;
  private static final int LENGTH_MASK = (1 << LENGTH_BITS) - 1;

  /** A batch must be smaller than this. */
  static final int MAX_BYTES = 1 << LENGTH_BITS;

  private Entry() {}

  static long of(int keyFrom, int keyLength, int valueLength) {
    return (long) keyFrom << (2 * LENGTH_BITS) | (long) valueLength << LENGTH_BITS | keyLength;
  }

  static int keyFrom(long entry) {
    return (int) (entry >>> (2 * LENGTH_BITS));
  }

  static int keyLength(long entry) {
    return (int) entry & LENGTH_MASK;
  }

  static int keyTo(long entry) {
    return keyFrom(entry) + keyLength(entry);
  }

  static int recordFrom(long entry) {
    return keyFrom(entry) - Framing.sizeOf(keyLength(entry)) - Framing.sizeOf(valueLength(entry));
  }

  static int recordTo(long entry) {
    return keyTo(entry) + valueLength(entry);
  }

  private static int valueLength(long entry) {
    return (int) (entry >>> LENGTH_BITS) & LENGTH_MASK;
  }
}
