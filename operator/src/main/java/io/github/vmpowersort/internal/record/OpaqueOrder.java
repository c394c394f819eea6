package io.github.vmpowersort.internal.record;

import org.jspecify.annotations.Nullable;

/** An order of which nothing is known but its comparator, though something may be guessed. */
public final class OpaqueOrder extends KeyOrder {
  private final Comparison comparison;
  private @Nullable FirstField guess;

  public OpaqueOrder(Comparison comparison) {
    this.comparison = comparison;
  }

  public @Nullable FirstField guess() {
    return guess;
  }

  /** A wrong guess costs time, and changes no result. */
  public void setGuess(@Nullable FirstField field) {
    guess = field;
  }

  @Override
  public int compare(
      byte[] left, int leftFrom, int leftLength, byte[] right, int rightFrom, int rightLength) {
    return comparison.compare(left, leftFrom, leftLength, right, rightFrom, rightLength);
  }

  @Override
  public boolean hasPrefix() {
    return false;
  }

  @Override
  public long prefix(byte[] bytes, int from, int length) {
    return 0;
  }

  @Override
  public boolean decides(long prefix) {
    return false;
  }

  @Override
  public boolean callsComparator() {
    return true;
  }

  @Override
  HeadCoder newCoder() {
    return new GuessingCoder(comparison, guess);
  }
}
