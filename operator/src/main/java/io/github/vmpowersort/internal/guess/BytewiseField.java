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

  /** The {@link #range} from its first byte to its end at the latest, within the key. */
  abstract long bounds(byte[] bytes, int from, int to);

  /** Where it ends, if it marks that itself before {@code limit}; otherwise the limit. */
  int endWithin(byte[] bytes, int start, int limit) {
    return limit;
  }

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
    long bounds = bounds(bytes, from, to);
    return endWithin(bytes, startOf(bounds), (int) bounds);
  }

  /** Its length, counted only as far as a digit that starts by {@code offset} can see. */
  private int lengthAround(byte[] bytes, long bounds, int offset) {
    int start = startOf(bounds);
    int seen = Math.min(lengthOf(bounds) - DIGIT_BYTES - 1, offset) + DIGIT_BYTES + 1;
    return endWithin(bytes, start, start + seen) - start;
  }

  @Override
  public final long digit(byte[] bytes, int from, int to, int index) {
    long bounds = bounds(bytes, from, to);
    return digitOf(bytes, startOf(bounds), lengthAround(bytes, bounds, index * DIGIT_BYTES), index);
  }

  private long digitOf(byte[] bytes, int start, int length, int index) {
    int at = start + Math.min(index * DIGIT_BYTES, length);
    return BytewiseOrder.prefixAt(bytes, at, start + length) ^ direction;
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
    long one = bounds(left, leftFrom, leftTo);
    long other = bounds(right, rightFrom, rightTo);
    int limit = Math.min(lengthOf(one), lengthOf(other));
    int common = Bytes.commonLength(left, startOf(one), right, startOf(other), limit);
    int leftLength = lengthAround(left, one, common);
    int rightLength = lengthAround(right, other, common);
    // A field's last digit says that it is the last, so an end shows there and not in the next.
    int index = Math.min(common, Math.min(leftLength, rightLength) - 1) / DIGIT_BYTES;
    return found.set(
        index,
        digitOf(left, startOf(one), leftLength, index),
        digitOf(right, startOf(other), rightLength, index));
  }
}
