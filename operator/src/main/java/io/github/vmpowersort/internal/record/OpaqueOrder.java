package io.github.vmpowersort.internal.record;

import io.github.vmpowersort.internal.core.Profiled;
import java.util.Arrays;

/** An order of which nothing is known but its comparator, though something may be guessed. */
public final class OpaqueOrder extends KeyOrder {
  /** As many fields as a merge's codes can tell apart. */
  public static final int MAX_GUESSES = 6;

  private final Comparison comparison;
  private final boolean threadSafe;

  /** Never changed in place, so that a merge keeps those with which it began. */
  private KeyField[] guesses = {};

  public OpaqueOrder(Comparison comparison) {
    this(comparison, false);
  }

  private OpaqueOrder(Comparison comparison, boolean threadSafe) {
    this.comparison = comparison;
    this.threadSafe = threadSafe;
  }

  /** For a comparison without state. The guesses still must not change while a merge is opened. */
  public static OpaqueOrder threadSafe(Comparison comparison) {
    return new OpaqueOrder(comparison, true);
  }

  /** Guesses at the comparator's next field. A wrong guess costs time, and changes no result. */
  public void addGuess(KeyField field) {
    guesses = Arrays.copyOf(guesses, guesses.length + 1);
    guesses[guesses.length - 1] = field;
  }

  /** Drops all guesses but the first {@code count}. */
  public void keepGuesses(int count) {
    guesses = Arrays.copyOf(guesses, count);
  }

  @Override
  public int compare(
      byte[] left, int leftFrom, int leftLength, byte[] right, int rightFrom, int rightLength) {
    return Profiled.receiver(comparison)
        .compare(left, leftFrom, leftLength, right, rightFrom, rightLength);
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
  public boolean isThreadSafe() {
    return threadSafe;
  }

  @Override
  public int bytesWrittenPerMergeStep() {
    return Integer.MAX_VALUE; // a comparison may take any time
  }

  @Override
  HeadCoder newCoder() {
    return new GuessingCoder(comparison, guesses);
  }
}
