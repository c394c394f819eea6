package io.github.vmpowersort.formats.internal;

import java.util.Arrays;

/** A normalized key while it is being written. */
final class KeyBytes {
  byte[] bytes = new byte[64];
  int length;

  /** Makes room for a writer that fills {@link #bytes} itself. */
  void reserve(long more) {
    if (more > bytes.length - length) {
      bytes = Arrays.copyOf(bytes, Math.toIntExact(length + more + length / 2));
    }
  }

  void put(int value) {
    reserve(1);
    bytes[length++] = (byte) value;
  }

  /** Writes the lowest {@code count} bytes of the value, the most significant first. */
  void putBigEndian(long value, int count) {
    for (int shift = (count - 1) * Byte.SIZE; shift >= 0; shift -= Byte.SIZE) {
      put((int) (value >>> shift));
    }
  }

  /** Reverses the order of all that was written from {@code start} on. */
  void complementFrom(int start) {
    for (int i = start; i < length; i++) {
      bytes[i] = (byte) ~bytes[i];
    }
  }
}
