package io.github.vmpowersort.internal.record;

import io.github.vmpowersort.internal.core.NotInlined;

/**
 * Plays matches by the guesses at a comparator's fields, for a {@link GuessedStretch}. The codes
 * work as {@link OffsetValueCoder}'s do, with the fields' digits as columns. They hold only the top
 * of a digit, so a tie is played again from the start of its field.
 */
final class FieldCoder extends HeadCoder {
  /** Keys that agree further within a field share one code. */
  private static final int CODED_DIGITS = 31;

  private static final int COLUMNS_PER_FIELD = CODED_DIGITS + 1;
  private static final int COLUMNS = (OpaqueOrder.MAX_GUESSES + 1) * COLUMNS_PER_FIELD;
  private static final int VALUE_BITS = 54;

  /** The first column settles most matches, so it has the upper half of all codes to itself. */
  private static final long FIRST_COLUMN = 1L << 62;

  private static final long AGREES_IN_ALL_FIELDS = 0;

  private final Comparison comparison;
  private final KeyField[] guesses;
  private final KeyField firstField;
  private final Difference difference = new Difference();
  private boolean takesAgreementAsEqual = true;
  private long loserCode;

  /** The matches that the guesses have left to the comparator. */
  long matches;

  FieldCoder(Comparison comparison, KeyField[] guesses) {
    this.comparison = comparison;
    this.guesses = guesses;
    firstField = guesses[0];
  }

  /** Leaves keys that agree in all fields to the comparator. Returns false if it did before. */
  boolean doubtAgreement() {
    boolean took = takesAgreementAsEqual;
    takesAgreementAsEqual = false;
    return took;
  }

  @Override
  long first(Cursor head) {
    head.prefix = firstField.digit(head.bytes, head.keyFrom, head.keyTo(), 0);
    return firstCode(head.prefix);
  }

  private static long firstCode(long digit) {
    return Math.min(FIRST_COLUMN | (digit ^ Long.MIN_VALUE) >>> 2, MAX_CODE);
  }

  @Override
  long step(Cursor winner) {
    long previous = winner.prefix;
    int baseFrom = winner.keyFrom;
    int baseTo = winner.keyTo();
    winner.step();
    long code = first(winner);
    return winner.prefix != previous ? code : against(baseFrom, baseTo, winner);
  }

  @NotInlined
  private long against(int baseFrom, int baseTo, Cursor head) {
    int field = differ(0, head.bytes, baseFrom, baseTo, head);
    if (field < guesses.length) {
      return code(field, difference.right);
    }
    return takesAgreementAsEqual ? REPEAT : AGREES_IN_ALL_FIELDS;
  }

  /** Returns the first field in which the keys differ, and has {@link #difference} say how. */
  @NotInlined
  private int differ(int fromField, byte[] bytes, int from, int to, Cursor head) {
    int field = fromField;
    while (field < guesses.length
        && !guesses[field].differ(
            bytes, from, to, head.bytes, head.keyFrom, head.keyTo(), difference)) {
      field++;
    }
    return field;
  }

  /** For a digit at the last {@link #difference}. */
  private long code(int field, long digit) {
    int column = field * COLUMNS_PER_FIELD + Math.min(difference.index, CODED_DIGITS);
    if (column == 0) {
      return firstCode(digit);
    }
    long value = difference.index < CODED_DIGITS ? digit ^ Long.MIN_VALUE : 0;
    return (long) (COLUMNS - column) << VALUE_BITS | value >>> (Long.SIZE - VALUE_BITS);
  }

  @Override
  int breakTie(Cursor earlier, Cursor later, long code) {
    int column = Math.max(0, COLUMNS - (int) (code >>> VALUE_BITS));
    int field =
        differ(column / COLUMNS_PER_FIELD, earlier.bytes, earlier.keyFrom, earlier.keyTo(), later);
    if (field < guesses.length) {
      loserCode = code(field, Math.max(difference.left, difference.right));
      return difference.rises() ? -1 : 1;
    }
    loserCode = AGREES_IN_ALL_FIELDS;
    if (takesAgreementAsEqual) {
      return 0;
    }
    matches++;
    return earlier.compareKeys(comparison, later);
  }

  @Override
  long loserCode(long tiedCode) {
    return loserCode;
  }
}
