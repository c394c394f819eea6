package io.github.vmpowersort.internal.guess;

import io.github.vmpowersort.key.KeyWord;
import io.github.vmpowersort.key.NormalizedKey;

/**
 * A number as {@code VIntWritable} and {@code VLongWritable} write it: one byte from -112 up, or a
 * marker and up to eight bytes, inverted if the number is negative.
 */
final class VarLongField extends Field implements KeyWord {
  private static final int LEAST_PLAIN = -112;
  private static final int LEAST_POSITIVE_MARKER = -120;

  private final Place place;
  private final long direction;

  VarLongField(Place place, long direction) {
    this.place = place;
    this.direction = direction;
  }

  /** Where the number at {@code at} ends, at {@code to} at the latest. */
  static int endOf(byte[] bytes, int at, int to) {
    if (at == to) {
      return to;
    }
    if (bytes[at] >= LEAST_PLAIN) {
      return at + 1;
    }
    int following = ((LEAST_PLAIN - 1 - bytes[at]) & 7) + 1;
    return at + Math.min(1 + following, to - at);
  }

  /** The number in {@code [at, end)}. */
  static long valueOf(byte[] bytes, int at, int end) {
    if (end - at <= 1) {
      return at == end ? 0 : bytes[at];
    }
    long value = 0;
    for (int i = at + 1; i < end; i++) {
      value = value << 8 | (bytes[i] & 0xFF);
    }
    return bytes[at] < LEAST_POSITIVE_MARKER ? ~value : value;
  }

  @Override
  public long word(byte[] bytes, int from, int length) {
    int to = from + length;
    int at = place.in(bytes, from, to);
    return valueOf(bytes, at, endOf(bytes, at, to)) ^ direction;
  }

  @Override
  public void normalize(byte[] bytes, int from, int length, NormalizedKey form) {
    form.putCompactLong(word(bytes, from, length));
  }

  @Override
  int end(byte[] bytes, int from, int to) {
    return endOf(bytes, place.in(bytes, from, to), to);
  }
}
