package io.github.vmpowersort.hadoop.internal.sorter;

import io.github.vmpowersort.internal.core.Bytes;
import io.github.vmpowersort.internal.order.BytePrefix;
import io.github.vmpowersort.key.KeyBytes;

/**
 * Digits of keys that order bytewise: the first few bytes past those that a group shares, and then
 * how many of them the key has, or that it has more. The depth counts bytes of content.
 */
final class ByteDigits implements Digits {
  private static final int COUNT_BITS = 4;
  private static final int COUNT_MASK = (1 << COUNT_BITS) - 1;

  /** A digit needs room for one byte and the count. */
  static final int LEAST_BITS = Byte.SIZE + COUNT_BITS;

  private final byte[] buffer;
  private final KeyBytes order;
  private final SortWord layout;
  private final int digitBytes;

  ByteDigits(byte[] buffer, KeyBytes order, SortWord layout) {
    this.buffer = buffer;
    this.order = order;
    this.layout = layout;
    digitBytes = Math.min(BytePrefix.BYTES, (layout.digitBits - COUNT_BITS) / Byte.SIZE);
  }

  @Override
  public int assign(int from, int to, int depth) {
    int start = depth + sharedBytes(from, to, depth);
    for (int i = from; i < to; i++) {
      layout.putDigit(buffer, i, digitAt(contentFrom(i) + start, Entries.keyEnd(buffer, i)));
    }
    return start + digitBytes;
  }

  @Override
  public boolean settles(long digit) {
    return (digit & COUNT_MASK) <= digitBytes;
  }

  private long digitAt(int at, int end) {
    long unsigned = BytePrefix.of(buffer, at, end) ^ Long.MIN_VALUE;
    long leading = unsigned >>> (Long.SIZE - digitBytes * Byte.SIZE);
    return leading << COUNT_BITS | Math.min(end - at, digitBytes + 1);
  }

  /** How many more bytes of content, past {@code depth}, all the keys share. */
  private int sharedBytes(int from, int to, int depth) {
    int first = contentFrom(from) + depth;
    int shared = Entries.keyEnd(buffer, from) - first;
    for (int i = from + 1; i < to && shared > 0; i++) {
      int at = contentFrom(i) + depth;
      int limit = Math.min(shared, Entries.keyEnd(buffer, i) - at);
      shared = Bytes.commonLength(buffer, first, buffer, at, limit);
    }
    return shared;
  }

  private int contentFrom(int index) {
    return order.start(buffer, Entries.keyStart(buffer, index));
  }
}
