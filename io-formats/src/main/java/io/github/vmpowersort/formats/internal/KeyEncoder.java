package io.github.vmpowersort.formats.internal;

import java.util.Arrays;
import org.apache.hadoop.io.Text;

/**
 * Builds a key from parts, so that the keys' bytewise order is the order of their parts, and keys
 * are equal exactly if all parts compare equal.
 *
 * <p>No part's code is a prefix of another's. So parts can simply be joined, and complementing a
 * part's bytes reverses its order.
 */
public final class KeyEncoder {
  /** A number's first byte: this for zero, above it for positive, below it for negative ones. */
  private static final int ZERO = 0x80;

  /** The first byte of a positive number whose count of integer digits follows as an int. */
  private static final int MANY_DIGITS = 0xFF;

  private byte[] code = new byte[64];
  private int length;

  /** Starts a new key. */
  public void clear() {
    length = 0;
  }

  /** Copies the key out. */
  public void copyTo(Text key) {
    key.set(code, 0, length);
  }

  /**
   * Appends {@code bytes[from, to)} as the field compares it.
   *
   * @param last whether no part follows
   */
  public void append(KeyField field, byte[] bytes, int from, int to, boolean last) {
    int size = Math.max(0, to - from);
    // Escapes at most double a text; a number needs at most six bytes more than its digits.
    long needed = length + 2L * size + 8;
    if (needed > code.length) {
      code = Arrays.copyOf(code, Math.toIntExact(needed + 64));
    }
    int start = length;
    if (field.isNumeric()) {
      appendNumber(bytes, from, from + size);
    } else if (last && !field.isReversed()) {
      System.arraycopy(bytes, from, code, length, size);
      length += size;
    } else {
      appendTerminated(bytes, from, from + size);
    }
    if (field.isReversed()) {
      complementFrom(start);
    }
  }

  /** Ends the text with 0, and writes its bytes 0 and 1 as (1, 1) and (1, 2). */
  private void appendTerminated(byte[] bytes, int from, int to) {
    byte[] target = code;
    int next = length;
    for (int i = from; i < to; i++) {
      byte value = bytes[i];
      if ((value & 0xFE) == 0) {
        target[next++] = 1;
        value++;
      }
      target[next++] = value;
    }
    target[next] = 0;
    length = next + 1;
  }

  /**
   * Reads a number as {@code sort -n} does, exactly and at any length: blanks, a minus sign,
   * digits, a point and digits, all optional. What follows is ignored, and no digits mean zero.
   */
  private void appendNumber(byte[] bytes, int from, int to) {
    int first = FieldLayout.skipBlanks(bytes, from, to);
    boolean negative = first < to && bytes[first] == '-';
    first += negative ? 1 : 0;
    while (first < to && bytes[first] == '0') {
      first++;
    }
    int point = skipDigits(bytes, first, to);
    int end = point < to && bytes[point] == '.' ? skipDigits(bytes, point + 1, to) : point;
    while (end > point && (bytes[end - 1] == '0' || bytes[end - 1] == '.')) {
      end--;
    }
    if (end == first) {
      code[length++] = (byte) ZERO;
      return;
    }
    int start = length;
    appendMagnitude(point - first);
    appendDigits(bytes, first, end);
    if (negative) {
      complementFrom(start);
    }
  }

  private void appendMagnitude(int integerDigits) {
    if (integerDigits < MANY_DIGITS - (ZERO + 1)) {
      code[length++] = (byte) (ZERO + 1 + integerDigits);
      return;
    }
    code[length++] = (byte) MANY_DIGITS;
    for (int shift = Integer.SIZE - Byte.SIZE; shift >= 0; shift -= Byte.SIZE) {
      code[length++] = (byte) (integerDigits >>> shift);
    }
  }

  /** Packs the digits two to a byte, as 1 to 10, and ends them with 0. */
  private void appendDigits(byte[] bytes, int from, int to) {
    int pending = 0;
    for (int i = from; i < to; i++) {
      if (bytes[i] == '.') {
        continue;
      }
      int digit = bytes[i] - '0' + 1;
      if (pending == 0) {
        pending = digit << 4;
      } else {
        code[length++] = (byte) (pending | digit);
        pending = 0;
      }
    }
    code[length++] = (byte) pending;
  }

  private static int skipDigits(byte[] bytes, int from, int to) {
    int index = from;
    while (index < to && bytes[index] >= '0' && bytes[index] <= '9') {
      index++;
    }
    return index;
  }

  private void complementFrom(int start) {
    for (int i = start; i < length; i++) {
      code[i] = (byte) ~code[i];
    }
  }
}
