package io.github.vmpowersort.internal.record;

import io.github.vmpowersort.internal.core.NotInlined;

/**
 * Keys that are a length and then content, in the order of the content's unsigned bytes. Such keys
 * have a prefix at any depth, so a sort can skip the bytes that they share.
 */
public final class BytewiseOrder extends KeyOrder {
  /** The content bytes in a prefix. Its last byte says how many are there, or that more follow. */
  public static final int PREFIX_BYTES = 7;

  /** The length is written as in {@link Framing}. */
  public static final BytewiseOrder AFTER_VARIABLE_LENGTH = new BytewiseOrder(true, 0);

  /** The length takes four bytes. */
  public static final BytewiseOrder AFTER_INT_LENGTH = new BytewiseOrder(false, 0);

  private final boolean variableLength;
  private final int skipped;

  private BytewiseOrder(boolean variableLength, int skipped) {
    this.variableLength = variableLength;
    this.skipped = skipped;
  }

  /** The same order, for keys that are known to share their first {@code count} bytes. */
  BytewiseOrder skipping(int count) {
    return new BytewiseOrder(variableLength, skipped + count);
  }

  /** Where the content of the key at {@code keyFrom} starts, past any skipped bytes. */
  public int contentFrom(byte[] bytes, int keyFrom) {
    return keyFrom + skipped + (variableLength ? Framing.sizeAt(bytes, keyFrom) : Integer.BYTES);
  }

  /** The prefix of the content {@code [at, to)}, among keys that agree before {@code at}. */
  public static long prefixAt(byte[] bytes, int at, int to) {
    int count = Math.min(to - at, PREFIX_BYTES + 1);
    return (Bytes.leading(bytes, at, Math.min(count, PREFIX_BYTES)) | count) ^ Long.MIN_VALUE;
  }

  /** Whether no content follows that of this prefix. */
  public static boolean endsWithin(long prefix) {
    return (prefix & 0xFF) <= PREFIX_BYTES;
  }

  @Override
  @NotInlined
  public int compare(
      byte[] left, int leftFrom, int leftLength, byte[] right, int rightFrom, int rightLength) {
    int leftAt = contentFrom(left, leftFrom);
    int rightAt = contentFrom(right, rightFrom);
    int leftSize = leftFrom + leftLength - leftAt;
    int rightSize = rightFrom + rightLength - rightAt;
    return Bytes.compare(left, leftAt, leftSize, right, rightAt, rightSize);
  }

  @Override
  public boolean hasPrefix() {
    return true;
  }

  @Override
  public long prefix(byte[] bytes, int from, int length) {
    return prefixAt(bytes, contentFrom(bytes, from), from + length);
  }

  @Override
  public boolean decides(long prefix) {
    return endsWithin(prefix);
  }

  @Override
  public boolean callsComparator() {
    return false;
  }

  @Override
  public int bytesWrittenPerMergeStep() {
    return 128;
  }

  @Override
  HeadCoder newCoder() {
    return new OffsetValueCoder(this);
  }
}
