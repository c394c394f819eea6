package io.github.vmpowersort.internal.guess;

import io.github.vmpowersort.internal.core.NotInlined;
import io.github.vmpowersort.internal.record.Bytes;

/** Bytes behind their length. */
final class StringField extends BytewiseField {
  // What the length takes.
  static final int AS_TEXT = 1;
  static final int AS_UTF = 2;
  static final int AS_BYTES_WRITABLE = 4;

  private final Place place;
  private final int lengthBytes;

  StringField(Place place, int lengthBytes, long direction) {
    super(direction);
    this.place = place;
    this.lengthBytes = lengthBytes;
  }

  @Override
  @NotInlined
  long bounds(byte[] bytes, int from, int to) {
    int at = place.in(bytes, from, to);
    int start = contentFrom(bytes, at, to);
    int length = (int) statedLength(bytes, at, start) & Integer.MAX_VALUE;
    return range(start, start + Math.min(length, to - start));
  }

  /** Whether the key has as many bytes as the length says. */
  boolean fits(byte[] bytes, int from, int to) {
    int at = place.in(bytes, from, to);
    int start = contentFrom(bytes, at, to);
    long length = statedLength(bytes, at, start);
    return start - at >= lengthBytes && length >= 0 && length <= to - start;
  }

  private int contentFrom(byte[] bytes, int at, int to) {
    return lengthBytes == AS_TEXT
        ? VarLongField.endOf(bytes, at, to)
        : at + Math.min(lengthBytes, to - at);
  }

  private long statedLength(byte[] bytes, int at, int start) {
    return lengthBytes == AS_TEXT
        ? VarLongField.valueOf(bytes, at, start)
        : Bytes.leading(bytes, at, start - at) >>> (Long.SIZE - Byte.SIZE * lengthBytes);
  }
}
