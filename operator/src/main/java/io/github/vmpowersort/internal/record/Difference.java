package io.github.vmpowersort.internal.record;

/** The first digit of a {@link KeyField} in which two keys differ. It is filled again and again. */
public final class Difference {
  int index;
  long left;
  long right;

  /** Returns whether the digits do differ. */
  public boolean set(int digitIndex, long leftDigit, long rightDigit) {
    index = digitIndex;
    left = leftDigit;
    right = rightDigit;
    return leftDigit != rightDigit;
  }

  public int index() {
    return index;
  }

  public boolean rises() {
    return left < right;
  }
}
