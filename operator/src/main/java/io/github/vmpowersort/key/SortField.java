package io.github.vmpowersort.key;

import io.github.vmpowersort.internal.core.NotInlined;
import java.util.List;

/** A field that a {@link FieldOrder} sorts by, with the way to it from the one before. */
final class SortField {
  final int number;
  final boolean descending;
  private final FieldType type;

  /** Whether the way starts at the key's start, and not at the end of the previous sort field. */
  private final boolean fromStart;

  private final FieldType[] skipped;

  /** {@code previous} is the number of the sort field before it, or -1. */
  SortField(List<FieldType> types, int number, boolean descending, int previous) {
    this.number = number;
    this.descending = descending;
    type = types.get(number);
    fromStart = number < previous;
    skipped = types.subList(fromStart ? 0 : previous + 1, number).toArray(new FieldType[0]);
  }

  static KeyNormalizer formOf(SortField[] fields) {
    int bytes = 0;
    for (SortField field : fields) {
      bytes += field.bytesInWord();
    }
    if (bytes <= Long.BYTES) {
      return (KeyWord) (key, from, length) -> word(fields, key, from);
    }
    return (key, from, length, form) -> put(fields, key, from, form);
  }

  private int bytesInWord() {
    if (type.width > 0) {
      return type.width;
    }
    return type == FieldType.VLONG ? Long.BYTES : Long.BYTES + 1;
  }

  /** The fields' bytes side by side, as an unsigned number that is made signed at the end. */
  private static long word(SortField[] fields, byte[] bytes, int from) {
    long word = 0;
    int usedBits = 0;
    int end = from;
    for (SortField field : fields) {
      int at = field.start(bytes, from, end);
      end = field.type.end(bytes, at);
      int bits = Byte.SIZE * field.bytesInWord();
      long flip = field.descending ? -1L << (Long.SIZE - bits) : 0;
      word |= (field.type.word(bytes, at) ^ Long.MIN_VALUE ^ flip) >>> usedBits;
      usedBits += bits;
    }
    return word ^ Long.MIN_VALUE;
  }

  @NotInlined
  private static void put(SortField[] fields, byte[] bytes, int from, NormalizedKey form) {
    int end = from;
    for (int i = 0; i < fields.length && !form.isOpen(); i++) {
      SortField field = fields[i];
      int at = field.start(bytes, from, end);
      end = field.type.end(bytes, at);
      form.reverseIf(field.descending);
      field.type.put(bytes, at, end, form);
      form.reverseIf(field.descending);
    }
  }

  private int start(byte[] bytes, int keyStart, int previousEnd) {
    int at = fromStart ? keyStart : previousEnd;
    for (FieldType other : skipped) {
      at = other.end(bytes, at);
    }
    return at;
  }
}
