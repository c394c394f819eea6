package io.github.vmpowersort.internal.guess;

import io.github.vmpowersort.internal.core.Bytes;
import io.github.vmpowersort.key.NormalizedKey;

/** Bytes behind their length. */
final class StringField extends Field {
  // What the length takes.
  static final int AS_TEXT = 1;
  static final int AS_UTF = 2;
  static final int AS_BYTES_WRITABLE = 4;

  private final Place place;
  private final int lengthBytes;
  private final long direction;

  StringField(Place place, int lengthBytes, long direction) {
    this.place = place;
    this.lengthBytes = lengthBytes;
    this.direction = direction;
  }

  @Override
  public void normalize(byte[] bytes, int from, int length, NormalizedKey form) {
    int to = from + length;
    int at = place.in(bytes, from, to);
    int start = contentFrom(bytes, at, to);
    putString(bytes, start, contentTo(bytes, at, start, to), direction, form);
  }

  @Override
  int end(byte[] bytes, int from, int to) {
    int at = place.in(bytes, from, to);
    return contentTo(bytes, at, contentFrom(bytes, at, to), to);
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

  private int contentTo(byte[] bytes, int at, int start, int to) {
    return start + Math.min((int) statedLength(bytes, at, start) & Integer.MAX_VALUE, to - start);
  }

  private long statedLength(byte[] bytes, int at, int start) {
    return lengthBytes == AS_TEXT
        ? VarLongField.valueOf(bytes, at, start)
        : Bytes.leading(bytes, at, start - at) >>> (Long.SIZE - Byte.SIZE * lengthBytes);
  }
}
