package io.github.vmpowersort.integration.workload;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;

/** How much order the keys have when they are emitted. */
public enum Shape {
  RANDOM,
  SORTED,
  DESCENDING,
  NEARLY_SORTED,
  SAWTOOTH,
  /** Rising and falling runs whose lengths differ by orders of magnitude. */
  UNEVEN_RUNS,
  /** Each run is half of what is left, so that the stack of pending runs is as deep as it gets. */
  HALVING_RUNS,
  /** Each run is twice the one before, so that every run starts a merge. */
  DOUBLING_RUNS;

  <T> void arrange(List<T> keys, Comparator<T> order, Random random) {
    for (int from = 0, to; from < keys.size(); from = to) {
      to = Math.min(keys.size(), from + runLength(from, keys.size(), random));
      boolean falling = this == DESCENDING || (this == UNEVEN_RUNS && random.nextBoolean());
      keys.subList(from, to).sort(falling ? order.reversed() : order);
    }
    if (this == NEARLY_SORTED) {
      for (int swaps = keys.size() / 200; swaps > 0; swaps--) {
        Collections.swap(keys, random.nextInt(keys.size()), random.nextInt(keys.size()));
      }
    }
  }

  private int runLength(int from, int size, Random random) {
    return switch (this) {
      case RANDOM -> 1;
      case SORTED, DESCENDING, NEARLY_SORTED -> size;
      case SAWTOOTH -> 1000;
      case UNEVEN_RUNS -> 1 + random.nextInt(1 << random.nextInt(15));
      case HALVING_RUNS -> (size - from + 1) / 2;
      case DOUBLING_RUNS -> from + 1;
    };
  }
}
