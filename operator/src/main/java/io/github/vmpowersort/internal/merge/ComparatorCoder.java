package io.github.vmpowersort.internal.merge;

import io.github.vmpowersort.key.KeyComparator;

/** For keys that have no form: all heads have one code, so the comparator plays every match. */
final class ComparatorCoder extends HeadCoder {
  private final KeyComparator comparator;

  ComparatorCoder(KeyComparator comparator) {
    this.comparator = comparator;
  }

  @Override
  KeyComparator comparatorAlone() {
    return comparator;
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
  int breakTie(Cursor earlier, Cursor later, long code) {
    return earlier.compareKeys(comparator, later);
  }
}
