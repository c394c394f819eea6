package io.github.vmpowersort.internal.record;

import io.github.vmpowersort.internal.core.NotInlined;

/**
 * For keys that only a comparator can order, which plays every match. The codes come from the guess
 * at its first field, and only say which answer to expect.
 */
final class GuessingCoder extends HeadCoder {
  final Comparison comparison;
  final KeyField[] guesses;

  GuessingCoder(Comparison comparison, KeyField[] guesses) {
    this.comparison = comparison;
    this.guesses = guesses;
  }

  boolean hasGuess() {
    return guesses.length > 0;
  }

  @Override
  @NotInlined
  long first(Cursor head) {
    return hasGuess() ? codeOf(guesses[0].digit(head.bytes, head.keyFrom, head.keyTo(), 0)) : 0;
  }

  @Override
  long step(Cursor winner) {
    winner.step();
    return first(winner);
  }

  @Override
  int breakTie(Cursor earlier, Cursor later, long code) {
    return earlier.compareKeys(comparison, later);
  }
}
