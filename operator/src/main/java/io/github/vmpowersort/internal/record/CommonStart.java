package io.github.vmpowersort.internal.record;

import java.util.Arrays;

/**
 * The bytes with which all of a map's bytewise keys begin, such as a directory or a table's name.
 * Merges need not look at them.
 */
public final class CommonStart {
  private static final int MAX_BYTES = 512;

  private final KeyOrder order;
  private byte[] shared = {};
  private int length;
  private boolean awaitsFirstKey;

  /**
   * @param keysMayChange whether runs may come to hold keys that were never {@link #note noted}
   */
  public CommonStart(KeyOrder order, boolean keysMayChange) {
    this.order = order;
    awaitsFirstKey = order instanceof BytewiseOrder && !keysMayChange;
  }

  /** Takes note of sorted records. What the first and the last key share, all between them do. */
  public void note(byte[] bytes, int firstRecord, int lastRecord) {
    if (length > 0 || awaitsFirstKey) {
      narrow((BytewiseOrder) order, bytes, firstRecord);
      narrow((BytewiseOrder) order, bytes, lastRecord);
    }
  }

  private void narrow(BytewiseOrder bytewise, byte[] bytes, int record) {
    int key = Framing.keyFrom(bytes, record);
    int from = bytewise.contentFrom(bytes, key);
    int size = key + Framing.lengthAt(bytes, record) - from;
    if (awaitsFirstKey) {
      awaitsFirstKey = false;
      length = Math.min(size, MAX_BYTES);
      shared = Arrays.copyOfRange(bytes, from, from + length);
    } else {
      length = Bytes.commonLength(shared, 0, bytes, from, Math.min(length, size));
    }
  }

  /** An order that holds for the keys noted so far, and for no others. */
  public KeyOrder orderSoFar() {
    return length == 0 ? order : ((BytewiseOrder) order).skipping(length);
  }
}
