package io.github.vmpowersort.key;

import io.github.vmpowersort.internal.core.Framing;

/** A normalized form that is the key's own bytes, after any length that stands in front of them. */
public enum KeyBytes implements KeyNormalizer {
  /** All of the key. */
  WHOLE(0),
  /** What follows a length of four bytes, as in Hadoop's {@code BytesWritable}. */
  AFTER_INT_LENGTH(Integer.BYTES),
  /** What follows a length of one to five bytes, as in Hadoop's {@code Text}. */
  AFTER_VARIABLE_LENGTH(-1);

  private final int lengthBytes;

  KeyBytes(int lengthBytes) {
    this.lengthBytes = lengthBytes;
  }

  /** Where the form of the key at {@code from} starts. It ends where the key does. */
  public int start(byte[] bytes, int from) {
    return from + (lengthBytes < 0 ? Framing.sizeAt(bytes, from) : lengthBytes);
  }

  @Override
  public void normalize(byte[] bytes, int from, int length, NormalizedKey form) {
    int start = start(bytes, from);
    form.putRaw(bytes, start, from + length - start);
  }
}
