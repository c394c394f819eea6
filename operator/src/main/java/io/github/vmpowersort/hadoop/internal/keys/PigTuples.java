package io.github.vmpowersort.hadoop.internal.keys;

import io.github.vmpowersort.key.KeyNormalizer;
import io.github.vmpowersort.key.NormalizedKey;
import org.jspecify.annotations.Nullable;

/**
 * The order of Pig's keys that are tuples. Pig has one direction for each field, or a single one
 * for all. In a secondary sort a key has two fields, the main key and the secondary one. Either may
 * be a tuple, and each has directions of its own.
 */
final class PigTuples {
  /** In an index byte, this marks a job that serves several queries. The rest is a number. */
  private static final int MULTI_QUERY = 0x80;

  private static final int NULL = 0;

  private final boolean[] ascending;
  private final boolean @Nullable [] secondaryAscending;

  PigTuples(boolean[] ascending, boolean @Nullable [] secondaryAscending) {
    this.ascending = ascending;
    this.secondaryAscending = secondaryAscending;
  }

  /** The order of {@code PigTupleSortComparator}, on keys that start {@code offset} bytes in. */
  KeyNormalizer asSortKeys(int offset) {
    int flip = descendsAsOne(ascending) ? -1 : 0;
    return (bytes, from, length, form) -> {
      int key = from + offset;
      if (bytes[key] == 0) {
        putTuple(bytes, key + 1, form);
      } else {
        form.putByte(NULL ^ flip);
        form.putByte((bytes[key + 1] - Byte.MIN_VALUE) ^ flip);
      }
    };
  }

  /** The order of {@code PigSecondaryKeyComparator}, which keeps the nulls of each input apart. */
  KeyNormalizer asSecondaryKeys() {
    return (bytes, from, length, form) -> {
      int index = bytes[from + length - 1];
      form.putByte((index & MULTI_QUERY) == 0 ? 0 : index);
      if (bytes[from] != 0) {
        form.putByte(NULL);
        form.putByte(index & ~MULTI_QUERY);
      } else if (putTuple(bytes, from + 1, form)) {
        form.putByte(index & ~MULTI_QUERY);
      }
    };
  }

  /** The comparator of secondary keys looks for the mark only in the left one. */
  static boolean differOnMultiQuery(
      byte[] left, int leftFrom, int leftLength, byte[] right, int rightFrom, int rightLength) {
    int unlike = left[leftFrom + leftLength - 1] ^ right[rightFrom + rightLength - 1];
    return (unlike & MULTI_QUERY) != 0;
  }

  /** Returns whether one of its fields is null. */
  private boolean putTuple(byte[] bytes, int from, NormalizedKey form) {
    int size = PigData.sizeAt(bytes, from);
    int at = PigData.afterSize(bytes, from);
    PigData.putSize(size, form);
    boolean[] secondary = secondaryAscending;
    if (!PigData.isTuple(bytes, from) || (secondary != null && size != 2)) {
      form.stop();
    }
    boolean hasNull = false;
    for (int i = 0; i < size && !form.isOpen(); i++) {
      hasNull |= PigData.isNull(bytes, at);
      at =
          secondary == null
              ? putField(bytes, at, descends(ascending, i), form)
              : putHalf(bytes, at, i == 0 ? ascending : secondary, form);
    }
    return hasNull;
  }

  /** The main key or the secondary one. No direction applies to the size of a tuple. */
  private static int putHalf(byte[] bytes, int from, boolean[] directions, NormalizedKey form) {
    if (!PigData.isTuple(bytes, from)) {
      return putField(bytes, from, descendsAsOne(directions), form);
    }
    form.reverseIf(descendsAsOne(directions));
    PigData.putType(bytes, from, form);
    form.reverseIf(descendsAsOne(directions));
    int size = PigData.sizeAt(bytes, from);
    int at = PigData.afterSize(bytes, from);
    PigData.putSize(size, form);
    for (int i = 0; i < size && !form.isOpen(); i++) {
      at = putField(bytes, at, descends(directions, i), form);
    }
    return at;
  }

  private static int putField(byte[] bytes, int at, boolean descending, NormalizedKey form) {
    form.reverseIf(descending);
    int end = PigData.put(bytes, at, 0, form);
    form.reverseIf(descending);
    return end;
  }

  private static boolean descends(boolean[] directions, int field) {
    return descendsAsOne(directions) || (field < directions.length && !directions[field]);
  }

  private static boolean descendsAsOne(boolean[] directions) {
    return directions.length == 1 && !directions[0];
  }
}
