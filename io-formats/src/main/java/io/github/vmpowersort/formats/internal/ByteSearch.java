package io.github.vmpowersort.formats.internal;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Scans bytes eight at a time. */
public final class ByteSearch {
  private static final VarHandle LITTLE_ENDIAN =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long LOW_BITS = 0x0101010101010101L;
  private static final long HIGH_BITS = 0x8080808080808080L;

  private ByteSearch() {}

  /**
   * Returns the index of the first byte at or after {@code from} whose unsigned value is below
   * {@code bound}, at most 128. There must be one, with at least seven more bytes after it.
   */
  public static int indexOfBelow(byte[] bytes, int from, int bound) {
    for (int index = from; ; index += Long.BYTES) {
      long word = (long) LITTLE_ENDIAN.get(bytes, index);
      // A borrow can mark a wrong byte, but only above a right one: the lowest mark is exact.
      long marks = (word - bound * LOW_BITS) & ~word & HIGH_BITS;
      if (marks != 0) {
        return index + (Long.numberOfTrailingZeros(marks) >>> 3);
      }
    }
  }
}
