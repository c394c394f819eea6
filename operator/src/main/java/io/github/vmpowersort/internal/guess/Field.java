package io.github.vmpowersort.internal.guess;

import io.github.vmpowersort.key.KeyNormalizer;
import io.github.vmpowersort.key.NormalizedKey;

/** One thing that a comparator may look at. It is safe on any bytes, and has no state. */
abstract class Field implements KeyNormalizer {
  /**
   * A direction is a mask for a field's bits: none for a rising order, and all for a falling one.
   */
  static final long RISING = 0;

  /** Where a field that follows it would start, within the key {@code [from, to)}. */
  abstract int end(byte[] bytes, int from, int to);

  /** Appends a string of bytes in a direction. */
  static void putString(byte[] bytes, int start, int end, long direction, NormalizedKey form) {
    form.reverseIf(direction != RISING);
    form.putBytes(bytes, start, end - start);
    form.reverseIf(direction != RISING);
  }
}
