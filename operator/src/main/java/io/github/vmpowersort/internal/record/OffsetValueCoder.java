package io.github.vmpowersort.internal.record;

import io.github.vmpowersort.internal.core.NotInlined;

/**
 * Offset-value codes for bytewise keys, which keep a merge from comparing shared bytes twice.
 *
 * <p>Content is cut into columns of six bytes. A key is coded against a base that is no greater: by
 * the first column in which they differ, later columns giving smaller codes, and then by its bytes
 * there. Keys with one base order as their codes do. If the codes differ, the loser's code also
 * holds against the winner; if they tie, the keys are compared from the next column on. All losers
 * on the winner's path have the winner as base, and so has the record that replaces it.
 */
final class OffsetValueCoder extends HeadCoder {
  private static final int COLUMN_BYTES = 6;

  /** Bounds the copy that {@link #remember} makes. Keys that agree further are compared in full. */
  private static final int COLUMNS = 256;

  private static final int CODED_BYTES = COLUMNS * COLUMN_BYTES;

  /** A value is a column's bytes, padded with zeros, and then how many of them the key has. */
  private static final int COUNT_BITS = 3;

  private static final int VALUE_BITS = COLUMN_BYTES * Byte.SIZE + COUNT_BITS;
  private static final long EQUAL = 0;
  private static final long AGREES_IN_ALL_COLUMNS = 1;

  private final BytewiseOrder order;
  private final byte[] remembered = new byte[CODED_BYTES + Bytes.SLACK];
  private int rememberedLength;
  private long loserCode;

  OffsetValueCoder(BytewiseOrder order) {
    this.order = order;
  }

  @Override
  long first(Cursor head) {
    return against(remembered, 0, 0, head);
  }

  @Override
  long step(Cursor winner) {
    int base = order.contentFrom(winner.bytes, winner.keyFrom);
    int baseLength = winner.keyTo() - base;
    winner.step();
    long code = against(winner.bytes, base, baseLength, winner);
    return code == EQUAL ? REPEAT : code;
  }

  @Override
  @NotInlined
  void remember(Cursor winner) {
    int content = order.contentFrom(winner.bytes, winner.keyFrom);
    rememberedLength = Math.min(winner.keyTo() - content, CODED_BYTES);
    System.arraycopy(winner.bytes, content, remembered, 0, rememberedLength);
  }

  @Override
  long afterRemembered(Cursor head) {
    long code = against(remembered, 0, rememberedLength, head);
    return code == EQUAL ? REPEAT : code;
  }

  @Override
  long recode(Cursor head, long code) {
    return against(remembered, 0, rememberedLength, head);
  }

  @NotInlined
  private long against(byte[] base, int baseFrom, int baseLength, Cursor head) {
    int from = order.contentFrom(head.bytes, head.keyFrom);
    int length = head.keyTo() - from;
    int limit = Math.min(Math.min(baseLength, length), CODED_BYTES);
    int common = Bytes.commonLength(base, baseFrom, head.bytes, from, limit);
    // A key that ends where it still agrees with a base that is no greater is that base.
    return common == length && common == baseLength && common < CODED_BYTES
        ? EQUAL
        : code(head.bytes, from, length, common);
  }

  private static long code(byte[] bytes, int from, int length, int common) {
    if (common >= CODED_BYTES) {
      return AGREES_IN_ALL_COLUMNS;
    }
    int column = common / COLUMN_BYTES;
    int offset = column * COLUMN_BYTES;
    int count = Math.min(length - offset, COLUMN_BYTES);
    long value = Bytes.leading(bytes, from + offset, count) >>> (Long.SIZE - VALUE_BITS) | count;
    return (long) (COLUMNS - column) << VALUE_BITS | value;
  }

  @Override
  int breakTie(Cursor earlier, Cursor later, long code) {
    if (code != AGREES_IN_ALL_COLUMNS && (code & ((1 << COUNT_BITS) - 1)) < COLUMN_BYTES) {
      loserCode = EQUAL; // both equal their base, or both end in this column
      return 0;
    }
    return compareFrom(earlier, later, code);
  }

  /** Compares two heads from the column after the one that they share a code for. */
  @NotInlined
  private int compareFrom(Cursor earlier, Cursor later, long code) {
    int left = order.contentFrom(earlier.bytes, earlier.keyFrom);
    int right = order.contentFrom(later.bytes, later.keyFrom);
    int leftLength = earlier.keyTo() - left;
    int rightLength = later.keyTo() - right;
    int limit = Math.min(leftLength, rightLength);
    int known = Math.min(COLUMNS, COLUMNS + 1 - (int) (code >>> VALUE_BITS)) * COLUMN_BYTES;
    int common =
        known
            + Bytes.commonLength(
                earlier.bytes, left + known, later.bytes, right + known, limit - known);
    int sign =
        common == limit
            ? leftLength - rightLength
            : (earlier.bytes[left + common] & 0xFF) - (later.bytes[right + common] & 0xFF);
    if (sign == 0 && common < CODED_BYTES) {
      loserCode = EQUAL;
    } else if (sign > 0) {
      loserCode = code(earlier.bytes, left, leftLength, common);
    } else {
      loserCode = code(later.bytes, right, rightLength, common);
    }
    return sign;
  }

  @Override
  boolean equalsLastWinner(long code) {
    return code == EQUAL;
  }

  @Override
  long loserCode(long tiedCode) {
    return loserCode;
  }
}
