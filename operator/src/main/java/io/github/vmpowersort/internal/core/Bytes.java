package io.github.vmpowersort.internal.core;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/** Big-endian numbers in byte arrays, and comparison of their stretches. */
public final class Bytes {
  /** Spare bytes at the end of a hot array, so that a word read near its end stays inside it. */
  public static final int SLACK = Long.BYTES;

  public static final int CACHE_LINE_BYTES = 64;

  /**
   * What {@link #copyShort} copies: enough for a word or a number, and a number as its value. For
   * more, {@code arraycopy} is faster.
   */
  public static final int SHORT_COPY_BYTES = 3 * Long.BYTES;

  /** Up to about here, comparing words in a loop costs less than a call of the JDK's. */
  private static final int FEW_WORDS = 6;

  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);

  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.nativeOrder());

  private Bytes() {}

  public static long getLong(byte[] bytes, int at) {
    return (long) LONGS.get(bytes, at);
  }

  public static void putLong(byte[] bytes, int at, long value) {
    LONGS.set(bytes, at, value);
  }

  /**
   * Byte by byte: ints are mostly in headers, where a handle costs more to compile than it saves.
   */
  public static int getInt(byte[] bytes, int at) {
    return bytes[at] << 24
        | (bytes[at + 1] & 0xFF) << 16
        | (bytes[at + 2] & 0xFF) << 8
        | (bytes[at + 3] & 0xFF);
  }

  public static void putInt(byte[] bytes, int at, int value) {
    bytes[at] = (byte) (value >>> 24);
    bytes[at + 1] = (byte) (value >>> 16);
    bytes[at + 2] = (byte) (value >>> 8);
    bytes[at + 3] = (byte) value;
  }

  /**
   * Copies {@link #SHORT_COPY_BYTES}. For so few, {@code arraycopy} costs more than the copy, and
   * branches on each bit of the length. The outer words go first, so their checks cover the middle.
   */
  public static void copyShort(byte[] source, int from, byte[] target, int at) {
    long first = (long) WORDS.get(source, from);
    long third = (long) WORDS.get(source, from + 2 * Long.BYTES);
    long second = (long) WORDS.get(source, from + Long.BYTES);
    WORDS.set(target, at, first);
    WORDS.set(target, at + 2 * Long.BYTES, third);
    WORDS.set(target, at + Long.BYTES, second);
  }

  /**
   * Brings {@code [from, to)} into the cache, with reads that do not wait for one another. The
   * caller must store the result, or the compiler drops them.
   */
  public static int fetch(byte[] bytes, int from, int to) {
    int sum = 0;
    for (int at = from; at < to; at += CACHE_LINE_BYTES) {
      sum += bytes[at];
    }
    return sum;
  }

  /** The {@code count} bytes from {@code at}, seven at most, at the top of a word of zeros. */
  public static long leading(byte[] bytes, int at, int count) {
    if (at <= bytes.length - Long.BYTES) {
      return getLong(bytes, at) & ~(-1L >>> (count << 3));
    }
    long word = 0;
    for (int i = 0; i < count; i++) {
      word |= (bytes[at + i] & 0xFFL) << (56 - (i << 3));
    }
    return word;
  }

  /** Orders two stretches by their unsigned bytes, and then by length. */
  public static int compare(
      byte[] left, int leftAt, int leftLength, byte[] right, int rightAt, int rightLength) {
    int limit = Math.min(leftLength, rightLength);
    int common = commonLength(left, leftAt, right, rightAt, limit);
    return common == limit
        ? leftLength - rightLength
        : (left[leftAt + common] & 0xFF) - (right[rightAt + common] & 0xFF);
  }

  /**
   * How many leading bytes, {@code limit} at most, two stretches share. Most differ within a word.
   * For the rest the JDK has vector instructions, and no loop whose end the processor must guess.
   */
  public static int commonLength(byte[] left, int leftAt, byte[] right, int rightAt, int limit) {
    if (leftAt <= left.length - Long.BYTES && rightAt <= right.length - Long.BYTES) {
      int common = Long.numberOfLeadingZeros(getLong(left, leftAt) ^ getLong(right, rightAt)) >>> 3;
      if (Math.min(limit - 1, common) < Long.BYTES) {
        return Math.min(limit, common);
      }
    }
    return longCommonLength(left, leftAt, right, rightAt, limit);
  }

  /**
   * The same within an array that has {@link #SLACK}, for stretches that are likely to agree up to
   * the limit. A loop's end is then no surprise.
   */
  public static int likelyCommonLength(byte[] bytes, int leftAt, int rightAt, int limit) {
    if (limit > FEW_WORDS * Long.BYTES) {
      return commonLength(bytes, leftAt, bytes, rightAt, limit);
    }
    int common = 0;
    do {
      long unlike = getLong(bytes, leftAt + common) ^ getLong(bytes, rightAt + common);
      if (unlike != 0) {
        return Math.min(limit, common + (Long.numberOfLeadingZeros(unlike) >>> 3));
      }
      common += Long.BYTES;
    } while (common < limit);
    return limit;
  }

  @NotInlined
  private static int longCommonLength(
      byte[] left, int leftAt, byte[] right, int rightAt, int limit) {
    int mismatch = Arrays.mismatch(left, leftAt, leftAt + limit, right, rightAt, rightAt + limit);
    return mismatch < 0 ? limit : mismatch;
  }
}
