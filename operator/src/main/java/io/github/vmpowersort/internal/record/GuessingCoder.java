package io.github.vmpowersort.internal.record;

import org.jspecify.annotations.Nullable;

/**
 * For keys that only a comparator can order. Its codes are never the last word: they say which
 * answer to expect, for one match or for a {@link GuessedStretch}.
 */
final class GuessingCoder extends HeadCoder {
  private final Comparison comparison;
  private final @Nullable FirstField guess;

  /** The matches that the comparator has played. */
  long matches;

  GuessingCoder(Comparison comparison, @Nullable FirstField guess) {
    this.comparison = comparison;
    this.guess = guess;
  }

  boolean hasGuess() {
    return guess != null;
  }

  /** Compares a key that has just left with a head. */
  int compare(byte[] bytes, int keyFrom, int keyLength, Cursor head) {
    return comparison.compare(bytes, keyFrom, keyLength, head.bytes, head.keyFrom, head.keyLength);
  }

  @Override
  long first(Cursor head) {
    return guess == null ? 0 : codeOf(guess.prefix(head.bytes, head.keyFrom, head.keyLength));
  }

  @Override
  long step(Cursor winner) {
    winner.step();
    return first(winner);
  }

  @Override
  void remember(Cursor winner) {}

  @Override
  long afterRemembered(Cursor head) {
    return first(head);
  }

  @Override
  int breakTie(Cursor earlier, Cursor later, long code) {
    matches++;
    return earlier.compareKeys(comparison, later);
  }
}
