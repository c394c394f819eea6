package io.github.vmpowersort.internal.guess;

import io.github.vmpowersort.internal.record.Bytes;
import io.github.vmpowersort.internal.record.BytewiseOrder;
import io.github.vmpowersort.internal.record.Difference;

/** A field of any length, in the order of its unsigned bytes. */
abstract class BytewiseField extends Field {
  private static final int DIGIT_BYTES = BytewiseOrder.PREFIX_BYTES;

  private final long direction;

  BytewiseField(long direction) {
    this.direction = direction;
  }

  /** The {@link #range} of its bytes, within the key {@code [from, to)}. */
  abstract long content(byte[] bytes, int from, int to);

  static long range(int start, int end) {
    return (long) start << Integer.SIZE | end;
  }

  private static int startOf(long range) {
    return (int) (range >>> Integer.SIZE);
  }

  private static int lengthOf(long range) {
    return (int) range - startOf(range);
  }

  @Override
  final int end(byte[] bytes, int from, int to) {
    return (int) content(bytes, from, to);
  }

  @Override
  public final long digit(byte[] bytes, int from, int to, int index) {
    return digitOf(bytes, content(bytes, from, to), index);
  }

  private long digitOf(byte[] bytes, long content, int index) {
    int at = startOf(content) + Math.min(index * DIGIT_BYTES, lengthOf(content));
    return BytewiseOrder.prefixAt(bytes, at, (int) content) ^ direction;
  }

  @Override
  public final boolean continuesAfter(long digit) {
    return !BytewiseOrder.endsWithin(digit ^ direction);
  }

  @Override
  public final boolean differ(
      byte[] left,
      int leftFrom,
      int leftTo,
      byte[] right,
      int rightFrom,
      int rightTo,
      Difference found) {
    long one = content(left, leftFrom, leftTo);
    long other = content(right, rightFrom, rightTo);
    int shorter = Math.min(lengthOf(one), lengthOf(other));
    int common = Bytes.commonLength(left, startOf(one), right, startOf(other), shorter);
    // A field's last digit says that it is the last, so an end shows there and not in the next.
    int index = Math.min(common, shorter - 1) / DIGIT_BYTES;
    return found.set(index, digitOf(left, one, index), digitOf(right, other, index));
  }
}
