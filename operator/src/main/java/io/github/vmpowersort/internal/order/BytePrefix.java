package io.github.vmpowersort.internal.order;

import io.github.vmpowersort.internal.core.Bytes;

/**
 * Up to seven bytes of a string as a signed long that orders as the string does. Its last byte says
 * how many are there, or that more follow.
 */
public final class BytePrefix {
  public static final int BYTES = 7;

  private BytePrefix() {}

  /** The prefix of the bytes {@code [at, to)}. */
  public static long of(byte[] bytes, int at, int to) {
    int count = Math.min(to - at, BYTES + 1);
    return (Bytes.leading(bytes, at, Math.min(count, BYTES)) | count) ^ Long.MIN_VALUE;
  }

  /** Whether no byte follows those of this prefix. */
  public static boolean isLast(long prefix) {
    return (prefix & 0xFF) <= BYTES;
  }
}
