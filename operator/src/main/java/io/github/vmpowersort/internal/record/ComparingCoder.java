package io.github.vmpowersort.internal.record;

/** For keys that only a comparator can order: all codes are equal, so every match is a tie. */
final class ComparingCoder extends HeadCoder {
  private final PrefixOrder.Comparison comparison;

  ComparingCoder(PrefixOrder.Comparison comparison) {
    this.comparison = comparison;
  }

  @Override
  long first(Cursor head) {
    return 0;
  }

  @Override
  long step(Cursor winner) {
    winner.step();
    return 0;
  }

  @Override
  void remember(Cursor winner) {}

  @Override
  long afterRemembered(Cursor head) {
    return 0;
  }

  @Override
  int breakTie(Cursor earlier, Cursor later, long code) {
    return comparison.compare(
        earlier.bytes,
        earlier.keyFrom,
        earlier.keyLength,
        later.bytes,
        later.keyFrom,
        later.keyLength);
  }
}
