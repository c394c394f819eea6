package io.github.vmpowersort.internal.record;

/**
 * A guess at one thing that a comparator looks at, as a row of 64-bit digits. It is safe on any
 * bytes, and never trusted.
 */
@FunctionalInterface
public interface KeyField {
  /**
   * A digit of the key {@code [from, to)}. If the guess is right, then of two keys that agree in
   * the digits before, the one with the smaller digit comes first. The index is 0, or the field
   * {@link #continuesAfter} the digit before.
   */
  long digit(byte[] bytes, int from, int to, int index);

  /** Whether another digit follows this one. */
  default boolean continuesAfter(long digit) {
    return false;
  }

  /** Whether two keys differ in this field. If they do, {@code found} says where and how. */
  default boolean differ(
      byte[] left,
      int leftFrom,
      int leftTo,
      byte[] right,
      int rightFrom,
      int rightTo,
      Difference found) {
    return found.set(0, digit(left, leftFrom, leftTo, 0), digit(right, rightFrom, rightTo, 0));
  }
}
