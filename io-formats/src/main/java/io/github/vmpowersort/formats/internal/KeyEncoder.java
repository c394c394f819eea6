package io.github.vmpowersort.formats.internal;

import org.apache.hadoop.io.Text;

/**
 * Builds a normalized key from parts, so that the keys' bytewise order is the order of their parts,
 * and keys are equal exactly if all parts compare equal.
 *
 * <p>No part's code is a prefix of another's. So parts can simply be joined, and complementing a
 * part's bytes reverses its order.
 */
public final class KeyEncoder {
  private static final String MONTHS = "JANFEBMARAPRMAYJUNJULAUGSEPOCTNOVDEC";
  private static final int MONTH_LETTERS = 3;

  private final KeyBytes key = new KeyBytes();
  private final KeyBytes filtered = new KeyBytes();

  /** Starts a new key. */
  public void clear() {
    key.length = 0;
  }

  /** Copies the key out. */
  public void copyTo(Text target) {
    target.set(key.bytes, 0, key.length);
  }

  /**
   * Appends {@code text[from, to)} as the field compares it.
   *
   * @param last whether no part follows
   */
  public void append(KeyField field, byte[] text, int from, int to, boolean last) {
    int start = key.length;
    boolean needsEnd = !last || field.isReversed();
    if (field.filtersText()) {
      field.filter(text, from, to, filtered);
      append(field.ordering(), filtered.bytes, 0, filtered.length, needsEnd);
    } else {
      append(field.ordering(), text, from, Math.max(from, to), needsEnd);
    }
    orient(field, start);
  }

  /** Appends a number as {@code sort -n} reads it, in the field's direction. */
  public void appendDecimal(KeyField field, byte[] text, int from, int to) {
    int start = key.length;
    DecimalCode.append(text, from, to, key);
    orient(field, start);
  }

  /** Appends a rank from 0 to 255, in the field's direction. */
  public void appendRank(KeyField field, int rank) {
    key.put(field.isReversed() ? ~rank : rank);
  }

  private void orient(KeyField field, int start) {
    if (field.isReversed()) {
      key.complementFrom(start);
    }
  }

  private void append(Ordering ordering, byte[] text, int from, int to, boolean needsEnd) {
    switch (ordering) {
      case NUMERIC:
        DecimalCode.append(text, from, to, key);
        break;
      case HUMAN_NUMERIC:
        DecimalCode.appendWithUnit(text, from, to, key);
        break;
      case GENERAL_NUMERIC:
        FloatCode.append(text, from, to, key);
        break;
      case MONTH:
        key.put(month(text, FieldLayout.skipBlanks(text, from, to), to));
        break;
      case VERSION:
        VersionCode.append(text, from, to, key);
        break;
      default:
        if (needsEnd) {
          appendTerminated(text, from, to);
        } else {
          key.reserve(to - from);
          System.arraycopy(text, from, key.bytes, key.length, to - from);
          key.length += to - from;
        }
    }
  }

  /** Ends the text with 0, and writes its bytes 0 and 1 as (1, 1) and (1, 2). */
  private void appendTerminated(byte[] text, int from, int to) {
    key.reserve(2L * (to - from) + 1);
    byte[] target = key.bytes;
    int next = key.length;
    for (int i = from; i < to; i++) {
      byte value = text[i];
      if ((value & 0xFE) == 0) {
        target[next++] = 1;
        value++;
      }
      target[next++] = value;
    }
    target[next] = 0;
    key.length = next + 1;
  }

  /** Returns the month, from 1, whose English name the text begins with, or else 0. */
  private static int month(byte[] text, int from, int to) {
    for (int at = 0; at < MONTHS.length() && to - from >= MONTH_LETTERS; at += MONTH_LETTERS) {
      if (Ascii.toUpperCase(text[from]) == MONTHS.charAt(at)
          && Ascii.toUpperCase(text[from + 1]) == MONTHS.charAt(at + 1)
          && Ascii.toUpperCase(text[from + 2]) == MONTHS.charAt(at + 2)) {
        return at / MONTH_LETTERS + 1;
      }
    }
    return 0;
  }
}
