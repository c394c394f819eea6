package io.github.vmpowersort.hadoop.internal.sorter;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * The 16-byte index entries of Hadoop's buffer. Every array of them counts as a ring, as that
 * buffer is: an index may run past the end, by less than one turn.
 */
final class Entries {
  static final int BYTES = 16;
  static final int VALUE_START = 0;
  static final int KEY_START = 4;
  static final int PARTITION = 8;
  static final int VALUE_LENGTH = 12;

  /** During a sort, a {@link SortWord} takes the place of the partition and the value's length. */
  static final int WORD = PARTITION;

  private static final VarHandle INTS =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.nativeOrder());
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.nativeOrder());

  private Entries() {}

  static int offset(byte[] array, int index) {
    int ring = array.length >>> 4;
    return (index < ring ? index : index - ring) * BYTES;
  }

  static int getInt(byte[] array, int index, int field) {
    return (int) INTS.get(array, offset(array, index) + field);
  }

  static void putInt(byte[] array, int index, int field, int value) {
    INTS.set(array, offset(array, index) + field, value);
  }

  static int keyStart(byte[] array, int index) {
    return getInt(array, index, KEY_START);
  }

  static int keyEnd(byte[] array, int index) {
    return getInt(array, index, VALUE_START);
  }

  static long word(byte[] array, int index) {
    return (long) LONGS.get(array, offset(array, index) + WORD);
  }

  static void putWord(byte[] array, int index, long word) {
    LONGS.set(array, offset(array, index) + WORD, word);
  }

  /** The half of an entry that is not its word: where the key and the value start. */
  static long starts(byte[] array, int index) {
    return (long) LONGS.get(array, offset(array, index));
  }

  static void put(byte[] array, int index, long starts, long word) {
    int at = offset(array, index);
    LONGS.set(array, at, starts);
    LONGS.set(array, at + WORD, word);
  }

  static void move(byte[] source, int sourceAt, byte[] target, int targetAt) {
    put(target, targetAt, starts(source, sourceAt), word(source, sourceAt));
  }

  static void copy(byte[] source, int sourceAt, byte[] target, int targetAt, int length) {
    int sourceOffset = offset(source, sourceAt);
    int targetOffset = offset(target, targetAt);
    int bytes = length * BYTES;
    if (bytes <= source.length - sourceOffset && bytes <= target.length - targetOffset) {
      System.arraycopy(source, sourceOffset, target, targetOffset, bytes);
    } else {
      copyAcrossTheEnd(source, sourceAt, target, targetAt, length);
    }
  }

  private static void copyAcrossTheEnd(
      byte[] source, int sourceAt, byte[] target, int targetAt, int length) {
    for (int i = 0; i < length; i++) {
      int step = targetAt < sourceAt ? i : length - 1 - i;
      move(source, sourceAt + step, target, targetAt + step);
    }
  }

  static void swap(byte[] array, int first, int second) {
    long starts = starts(array, first);
    long word = word(array, first);
    move(array, second, array, first);
    put(array, second, starts, word);
  }

  static void insert(byte[] array, int source, int target) {
    long starts = starts(array, source);
    long word = word(array, source);
    copy(array, target, array, target + 1, source - target);
    put(array, target, starts, word);
  }
}
