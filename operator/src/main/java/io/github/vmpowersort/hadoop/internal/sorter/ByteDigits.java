package io.github.vmpowersort.hadoop.internal.sorter;

import io.github.vmpowersort.internal.core.Bytes;
import io.github.vmpowersort.internal.order.BytePrefix;

/**
 * Digits of forms that are strings of bytes. A digit is the first few bytes past those that a group
 * shares, and then how many of them the form has, or that it has more. The depth counts bytes.
 *
 * <p>With digits of three bytes, the group {@code carpet, carton, car} shares {@code car}, and gets
 * the digits ({@code pet}, 3), ({@code ton}, 3) and (nothing, 0).
 */
abstract class ByteDigits implements Digits {
  private static final int COUNT_BITS = 4;
  private static final int COUNT_MASK = (1 << COUNT_BITS) - 1;

  /** A digit needs room for one byte and the count. */
  static final int LEAST_BITS = Byte.SIZE + COUNT_BITS;

  final byte[] buffer;

  /** The array in which {@link #load} leaves forms. */
  private final byte[] forms;

  private final SortWord layout;
  private final int digitBytes;

  /** Where the form that was loaded last ends. */
  int formTo;

  ByteDigits(byte[] buffer, byte[] forms, SortWord layout) {
    assert layout.digitBits >= LEAST_BITS;
    this.buffer = buffer;
    this.forms = forms;
    this.layout = layout;
    digitBytes = Math.min(BytePrefix.BYTES, (layout.digitBits - COUNT_BITS) / Byte.SIZE);
  }

  /**
   * Finds the form of an entry's key, of which so many bytes are needed, and returns where it
   * starts. A form that is {@code kept} stays readable while others are loaded.
   */
  abstract int load(int index, int bytesNeeded, boolean kept);

  /** Whether all keys are equal that have the same whole form as this entry's. */
  abstract boolean formSettles(int index);

  @Override
  public final int assign(int from, int to, int depth) {
    int start = sharedBytes(from, to, depth);
    for (int i = from; i < to; i++) {
      int form = load(i, start + digitBytes + 1, false);
      layout.putDigit(buffer, i, digitAt(Math.min(form + start, formTo), formTo));
    }
    return start + digitBytes;
  }

  @Override
  public final int depthOfTies(int index, int depth) {
    if ((layout.digitOf(Entries.word(buffer, index)) & COUNT_MASK) > digitBytes) {
      return depth;
    }
    return formSettles(index) ? SETTLED : EXHAUSTED;
  }

  private long digitAt(int at, int end) {
    long unsigned = BytePrefix.of(forms, at, end) ^ Long.MIN_VALUE;
    long leading = unsigned >>> (Long.SIZE - digitBytes * Byte.SIZE);
    return leading << COUNT_BITS | Math.min(end - at, digitBytes + 1);
  }

  /** How many bytes all the forms share, given that they share {@code depth}. */
  private int sharedBytes(int from, int to, int depth) {
    int first = load(from, Integer.MAX_VALUE, true);
    int shared = formTo - first;
    for (int i = from + 1; i < to && shared > depth; i++) {
      int form = load(i, shared, false);
      int limit = Math.max(0, Math.min(shared, formTo - form) - depth);
      shared = depth + Bytes.commonLength(forms, first + depth, forms, form + depth, limit);
    }
    return Math.max(depth, shared);
  }
}
