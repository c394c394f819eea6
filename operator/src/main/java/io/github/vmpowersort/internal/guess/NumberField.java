package io.github.vmpowersort.internal.guess;

import io.github.vmpowersort.internal.core.Bytes;
import io.github.vmpowersort.key.KeyWord;
import io.github.vmpowersort.key.NormalizedKey;

/** A number of fixed width, as {@code DataOutput} writes it. */
final class NumberField extends Field implements KeyWord {
  /** How the bits map to an order. Bolder ones come first. */
  enum Format {
    // An int leaves room for the start of a second number.
    INT_THEN_RISING(8, 0x80000000L, 0),
    INT_THEN_FALLING(8, 0x7FFFFFFFL, 0),
    LONG(8, 0, 0),
    UNSIGNED_LONG(8, Long.MIN_VALUE, 0),
    DOUBLE(8, 0, Long.MAX_VALUE),
    INT(4, 0, 0),
    UNSIGNED_INT(4, Long.MIN_VALUE, 0),
    FLOAT(4, 0, Long.MAX_VALUE),
    SHORT(2, 0, 0),
    CHAR(2, Long.MIN_VALUE, 0),
    BYTE(1, 0, 0),
    UNSIGNED_BYTE(1, Long.MIN_VALUE, 0);

    final int width;
    private final long flipped;
    private final long flippedIfNegative;

    Format(int width, long flipped, long flippedIfNegative) {
      this.width = width;
      this.flipped = flipped;
      this.flippedIfNegative = flippedIfNegative;
    }
  }

  private final Place place;
  private final int width;
  private final long flipped;
  private final long flippedIfNegative;

  NumberField(Place place, Format format, long direction) {
    this.place = place;
    width = format.width;
    flipped = format.flipped ^ direction;
    flippedIfNegative = format.flippedIfNegative;
  }

  @Override
  public long word(byte[] bytes, int from, int length) {
    int to = from + length;
    int at = place.in(bytes, from, to);
    int count = Math.min(width, to - at);
    // Bytes.leading takes seven at most.
    long word = count == Long.BYTES ? Bytes.getLong(bytes, at) : Bytes.leading(bytes, at, count);
    return word ^ ((word >> 63) & flippedIfNegative) ^ flipped;
  }

  @Override
  public void normalize(byte[] bytes, int from, int length, NormalizedKey form) {
    form.putLeading(word(bytes, from, length), width);
  }

  @Override
  int end(byte[] bytes, int from, int to) {
    int at = place.in(bytes, from, to);
    return at + Math.min(width, to - at);
  }
}
