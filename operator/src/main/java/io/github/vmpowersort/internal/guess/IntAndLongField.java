package io.github.vmpowersort.internal.guess;

import io.github.vmpowersort.internal.core.Bytes;
import io.github.vmpowersort.key.KeyWord;

/**
 * An int and then a long, such as an id and a time, in one word. Of the long it keeps the 32 bits
 * that tell longs like a sampled one apart, so few keys tie. Others only tie more often.
 */
final class IntAndLongField extends Field implements KeyWord {
  static final int WIDTH = Integer.BYTES + Long.BYTES;

  private static final long LOW_HALF = 0xFFFFFFFFL;

  /** Longs of up to 16 times the sample's size stay in range. */
  private static final int MARGIN_BITS = 4;

  private final Place place;
  private final int shift;
  private final long flipped;

  IntAndLongField(Place place, long sample, long intDirection, long longDirection) {
    this.place = place;
    int sampleBits = Long.SIZE - Long.numberOfLeadingZeros(sample);
    shift = Math.max(0, Math.min(Integer.SIZE - 1, sampleBits + MARGIN_BITS - Integer.SIZE));
    flipped = (intDirection & ~LOW_HALF) | (longDirection & LOW_HALF);
  }

  @Override
  public long word(byte[] bytes, int from, int length) {
    int to = from + length;
    int at = place.in(bytes, from, to);
    if (to - at < WIDTH) {
      return 0;
    }
    long scaled =
        Math.max(0, Math.min(LOW_HALF, Bytes.getLong(bytes, at + Integer.BYTES) >> shift));
    return ((Bytes.getLong(bytes, at) & ~LOW_HALF) | scaled) ^ flipped;
  }

  /** The long may still have bits to tell. */
  @Override
  int end(byte[] bytes, int from, int to) {
    int at = place.in(bytes, from, to);
    return at + Math.min(Integer.BYTES, to - at);
  }
}
