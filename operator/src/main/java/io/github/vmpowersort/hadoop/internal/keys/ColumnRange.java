package io.github.vmpowersort.hadoop.internal.keys;

import io.github.vmpowersort.internal.core.Bytes;

/**
 * One {@code -k} of a {@code KeyFieldBasedComparator}. It finds the bytes that Hadoop finds, even
 * where that is odd: a character position may reach into later columns, a range may end before it
 * starts, and each separator of several bytes shifts the columns after it.
 */
final class ColumnRange {
  /** The start of a range that the key is too short for. */
  static final int MISSING = -1;

  /** As the last column, the rest of the key. As the last character, the rest of the column. */
  private static final int OPEN = 0;

  private static final long EACH_BYTE = 0x0101010101010101L;
  private static final long LOW_BITS = 0x7F * EACH_BYTE;

  final boolean numeric;
  final boolean reversed;
  private final byte[] separator;

  // Columns and characters count from 1.
  private final int firstColumn;
  private final int firstCharacter;
  private final int lastColumn;
  private final int lastCharacter;

  /** Reads one of Hadoop's {@code KeyDescription}s. */
  ColumnRange(Object description, byte[] separator) throws ReflectiveOperationException {
    this.separator = separator;
    numeric = Introspection.field(description, "numeric", Boolean.class);
    reversed = Introspection.field(description, "reverse", Boolean.class);
    firstColumn = Math.max(1, Introspection.field(description, "beginFieldIdx", Integer.class));
    firstCharacter = Introspection.field(description, "beginChar", Integer.class);
    lastColumn = Introspection.field(description, "endFieldIdx", Integer.class);
    lastCharacter = Introspection.field(description, "endChar", Integer.class);
  }

  /** Whether it lies within the key's text. Hadoop also takes positions that do not. */
  boolean isRegular() {
    return separator.length > 0 && firstCharacter > 0 && lastColumn >= 0 && lastCharacter >= 0;
  }

  /** Where it starts in the text {@code [from, to)}, or {@link #MISSING}. */
  int start(byte[] bytes, int from, int to) {
    int column = afterSeparators(firstColumn - 1, bytes, from, to);
    long start = column + shift(firstColumn) + firstCharacter - 1;
    return start < to ? (int) start : MISSING;
  }

  /** Where it ends, exclusive, if it is not missing. */
  int end(byte[] bytes, int from, int to) {
    if (lastColumn == OPEN) {
      return to;
    }
    long end =
        lastCharacter == OPEN
            ? afterSeparators(lastColumn, bytes, from, to) - 1
            : (long) afterSeparators(lastColumn - 1, bytes, from, to) + lastCharacter;
    return (int) Math.min(to, end + shift(lastColumn));
  }

  private long shift(int column) {
    return (column - 1L) * (separator.length - 1);
  }

  /** One byte after the start of that many separators, or {@code to + 1} if there are fewer. */
  private int afterSeparators(int count, byte[] bytes, int from, int to) {
    int at = from;
    for (int left = count; left > 0 && at <= to; ) {
      int found = find(separator[0], bytes, at, to);
      at = found + 1;
      if (separator.length == 1 || isSeparator(bytes, found, to)) {
        left--;
      }
    }
    return at;
  }

  private boolean isSeparator(byte[] bytes, int at, int to) {
    int length = separator.length;
    return at <= to - length && Bytes.commonLength(bytes, at, separator, 0, length) == length;
  }

  /** Returns {@code to} if the byte is not there. */
  private static int find(byte wanted, byte[] bytes, int from, int to) {
    int at = from;
    for (; at < to && at <= bytes.length - Long.BYTES; at += Long.BYTES) {
      long unlike = Bytes.getLong(bytes, at) ^ (wanted & 0xFF) * EACH_BYTE;
      long matches = ~(((unlike & LOW_BITS) + LOW_BITS) | unlike | LOW_BITS);
      if (matches != 0) {
        return Math.min(to, at + (Long.numberOfLeadingZeros(matches) >>> 3));
      }
    }
    while (at < to && bytes[at] != wanted) {
      at++;
    }
    return Math.min(to, at);
  }

  /** As an option of Hadoop's comparator. */
  @Override
  public String toString() {
    String flags = (numeric ? "n" : "") + (reversed ? "r" : "");
    return "-k"
        + firstColumn
        + "."
        + firstCharacter
        + ","
        + lastColumn
        + "."
        + lastCharacter
        + flags;
  }
}
