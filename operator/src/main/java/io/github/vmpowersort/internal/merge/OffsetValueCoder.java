package io.github.vmpowersort.internal.merge;

import io.github.vmpowersort.internal.core.Bytes;
import io.github.vmpowersort.internal.core.NotInlined;
import io.github.vmpowersort.internal.order.Comparisons;
import io.github.vmpowersort.key.KeyComparator;
import io.github.vmpowersort.key.KeyOrder;

/**
 * Offset-value codes for forms of any length, which keep a merge from comparing shared bytes twice.
 *
 * <p>A form is cut into columns of six bytes. It is coded against a <em>base</em> that is no
 * greater: by the first column in which they differ, later columns giving smaller codes, and then
 * by its bytes there. Against {@code banana|bread}, {@code banana|split} has the code (column 1,
 * "split"), which is less than (column 0, "cherry"). Three facts make that enough:
 *
 * <ol>
 *   <li>Forms with one base order as their codes do.
 *   <li>If two codes differ, the loser's code also holds against the winner. If they tie, the forms
 *       are compared from the next column on, and the loser gets a new code.
 *   <li>So all losers on the winner's path have the winner as their base, and so has the record
 *       that replaces it.
 * </ol>
 */
abstract class OffsetValueCoder extends HeadCoder {
  private static final int COLUMN_BYTES = 6;

  /**
   * Bounds the copy that {@link #remember} makes. Forms that agree further are compared in full.
   */
  private static final int COLUMNS = 256;

  private static final int CODED_BYTES = COLUMNS * COLUMN_BYTES;

  /** A value is a column's bytes, padded with zeros, and then how many of them the form has. */
  private static final int COUNT_BITS = 3;

  private static final int VALUE_BITS = COLUMN_BYTES * Byte.SIZE + COUNT_BITS;
  private static final long EQUAL = 0;

  /** The form agrees with its base as far as either is known. */
  private static final long UNDECIDED = 1;

  private final KeyComparator ties;
  private final byte[] remembered = new byte[CODED_BYTES + Bytes.SLACK];
  private int rememberedLength;
  private long loserCode;

  OffsetValueCoder(KeyOrder order) {
    ties = Comparisons.forTies(order);
  }

  /** Sets where the form of the head's key lies. The one before it in its chunk stays readable. */
  abstract void load(Cursor head);

  /** The array that holds the head's form. */
  abstract byte[] arrayOf(Cursor head);

  @Override
  final long first(Cursor head) {
    load(head);
    return against(remembered, 0, 0, head);
  }

  @Override
  final long step(Cursor winner) {
    int base = winner.formFrom;
    int baseLength = winner.formTo - base;
    winner.step();
    load(winner);
    long code = against(arrayOf(winner), base, baseLength, winner);
    return code == EQUAL ? REPEAT : code;
  }

  @Override
  @NotInlined
  final void remember(Cursor winner) {
    load(winner);
    rememberedLength = Math.min(winner.formTo - winner.formFrom, CODED_BYTES);
    System.arraycopy(arrayOf(winner), winner.formFrom, remembered, 0, rememberedLength);
  }

  @Override
  final long afterRemembered(Cursor head) {
    load(head);
    long code = against(remembered, 0, rememberedLength, head);
    return code == EQUAL ? REPEAT : code;
  }

  @Override
  final long recode(Cursor head, long code) {
    return against(remembered, 0, rememberedLength, head);
  }

  @NotInlined
  private long against(byte[] base, int baseFrom, int baseLength, Cursor head) {
    byte[] bytes = arrayOf(head);
    int length = head.formTo - head.formFrom;
    int limit = Math.min(Math.min(baseLength, length), CODED_BYTES);
    int common = Bytes.commonLength(base, baseFrom, bytes, head.formFrom, limit);
    if (common == length && common == baseLength && common < CODED_BYTES) {
      return head.formIsOpen ? UNDECIDED : EQUAL;
    }
    return code(bytes, head.formFrom, length, common);
  }

  private static long code(byte[] bytes, int from, int length, int common) {
    if (common >= CODED_BYTES) {
      return UNDECIDED;
    }
    int column = common / COLUMN_BYTES;
    int offset = column * COLUMN_BYTES;
    int count = Math.min(length - offset, COLUMN_BYTES);
    long value = Bytes.leading(bytes, from + offset, count) >>> (Long.SIZE - VALUE_BITS) | count;
    return (long) (COLUMNS - column) << VALUE_BITS | value;
  }

  @Override
  final int breakTie(Cursor earlier, Cursor later, long code) {
    if ((code & ((1 << COUNT_BITS) - 1)) == COLUMN_BYTES) {
      return compareFrom(earlier, later, code);
    }
    // Both agree with their base, or both end in this column.
    return code == UNDECIDED || earlier.formIsOpen ? compareKeys(earlier, later) : equalKeys();
  }

  private int equalKeys() {
    loserCode = EQUAL;
    return 0;
  }

  @NotInlined
  private int compareKeys(Cursor earlier, Cursor later) {
    loserCode = UNDECIDED;
    return earlier.compareKeys(ties, later);
  }

  /** Compares two heads from the column after the one that they share a code for. */
  @NotInlined
  private int compareFrom(Cursor earlier, Cursor later, long code) {
    byte[] left = arrayOf(earlier);
    byte[] right = arrayOf(later);
    int leftLength = earlier.formTo - earlier.formFrom;
    int rightLength = later.formTo - later.formFrom;
    int limit = Math.min(leftLength, rightLength);
    int known = (COLUMNS + 1 - (int) (code >>> VALUE_BITS)) * COLUMN_BYTES;
    int common =
        known
            + Bytes.commonLength(
                left, earlier.formFrom + known, right, later.formFrom + known, limit - known);
    int sign =
        common == limit
            ? leftLength - rightLength
            : (left[earlier.formFrom + common] & 0xFF) - (right[later.formFrom + common] & 0xFF);
    if (sign == 0 && common < CODED_BYTES) {
      return earlier.formIsOpen ? compareKeys(earlier, later) : equalKeys();
    }
    loserCode =
        sign > 0
            ? code(left, earlier.formFrom, leftLength, common)
            : code(right, later.formFrom, rightLength, common);
    return sign;
  }

  @Override
  final boolean equalsLastWinner(long code) {
    return code == EQUAL;
  }

  @Override
  final long loserCode(long tiedCode) {
    return loserCode;
  }
}
