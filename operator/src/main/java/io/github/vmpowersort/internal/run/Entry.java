package io.github.vmpowersort.internal.run;

import io.github.vmpowersort.internal.core.Framing;
import io.github.vmpowersort.internal.core.Profiled;
import io.github.vmpowersort.key.KeyComparator;

/** A record of a batch, packed in a long: where its key starts, and its two lengths. */
public final class Entry {
  private static final int LENGTH_BITS = 21;
  private static final int LENGTH_MASK = (1 << LENGTH_BITS) - 1;

  /** A batch must be smaller than this. */
  public static final int MAX_BYTES = 1 << LENGTH_BITS;

  private Entry() {}

  public static long of(int keyFrom, int keyLength, int valueLength) {
    return (long) keyFrom << (2 * LENGTH_BITS) | (long) valueLength << LENGTH_BITS | keyLength;
  }

  public static int compare(KeyComparator order, byte[] bytes, long left, long right) {
    return Profiled.receiver(order)
        .compare(bytes, keyFrom(left), keyLength(left), bytes, keyFrom(right), keyLength(right));
  }

  public static int keyFrom(long entry) {
    return (int) (entry >>> (2 * LENGTH_BITS));
  }

  public static int keyLength(long entry) {
    return (int) entry & LENGTH_MASK;
  }

  public static int keyTo(long entry) {
    return keyFrom(entry) + keyLength(entry);
  }

  public static int recordFrom(long entry) {
    return keyFrom(entry) - Framing.sizeOf(keyLength(entry)) - Framing.sizeOf(valueLength(entry));
  }

  public static int recordTo(long entry) {
    return keyTo(entry) + valueLength(entry);
  }

  public static int valueLength(long entry) {
    return (int) (entry >>> LENGTH_BITS) & LENGTH_MASK;
  }
}
