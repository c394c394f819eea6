package io.github.vmpowersort.internal.detach;

import io.github.vmpowersort.internal.core.NotInlined;
import io.github.vmpowersort.internal.record.Bytes;
import io.github.vmpowersort.internal.record.Chunk;
import io.github.vmpowersort.internal.record.Framing;

/**
 * What a record holds in place of a detached value: its group, its address there, and its length.
 * An instance steps through the records of a chunk that hold one.
 */
final class ValueRef {
  /** The least length that can be flagged, which is what tells a reference from a value. */
  static final int BYTES = Byte.MAX_VALUE + 1;

  private static final int ADDRESS_AT = 4;
  private static final int LENGTH_AT = 8;

  int recordFrom;
  int keyFrom;
  int keyLength;
  int recordTo;
  int group;
  int address;
  int length;

  static void put(byte[] bytes, int at, int group, int address, int length) {
    Bytes.putInt(bytes, at, group);
    Bytes.putInt(bytes, at + ADDRESS_AT, address);
    Bytes.putInt(bytes, at + LENGTH_AT, length);
  }

  /** Moves to the first such record at or after {@code from}, or returns false. */
  @NotInlined
  boolean find(Chunk chunk, int from) {
    byte[] bytes = chunk.bytes();
    for (recordFrom = from; recordFrom < chunk.to(); recordFrom = recordTo) {
      int second = recordFrom + Framing.sizeAt(bytes, recordFrom);
      if (Framing.isFlagged(bytes, second)) {
        keyFrom = second + Framing.sizeOf(BYTES);
        keyLength = Framing.lengthAt(bytes, recordFrom);
        read(bytes, keyFrom + keyLength);
        return true;
      }
      recordTo = Framing.recordTo(bytes, recordFrom);
    }
    return false;
  }

  private void read(byte[] bytes, int at) {
    group = Bytes.getInt(bytes, at);
    address = Bytes.getInt(bytes, at + ADDRESS_AT);
    length = Bytes.getInt(bytes, at + LENGTH_AT);
    recordTo = at + BYTES;
  }
}
