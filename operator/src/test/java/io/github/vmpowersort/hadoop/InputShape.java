package io.github.vmpowersort.hadoop;

import java.util.Random;

/** Sequences of ranks, in the orders that a run-adaptive sort treats differently. */
enum InputShape {
  RANDOM,
  FEW_DISTINCT,
  ASCENDING,
  ASCENDING_WITH_TIES,
  DESCENDING,
  DESCENDING_WITH_TIES,
  NEARLY_SORTED,
  SAWTOOTH,
  RUNS_BOTH_WAYS;

  int[] ranks(int count, Random random) {
    int[] ranks = new int[count];
    int period = 1 + random.nextInt(1 << random.nextInt(14));
    int level = 0;
    int step = 1;
    for (int i = 0; i < count; i++) {
      if (random.nextInt(period) == 0) {
        level = random.nextBoolean() ? level : random.nextInt(count);
        step = random.nextInt(5) - 2;
      }
      level += step;
      ranks[i] =
          switch (this) {
            case RANDOM -> random.nextInt(count);
            case FEW_DISTINCT -> random.nextInt(1 + period % 9);
            case ASCENDING -> i;
            case ASCENDING_WITH_TIES -> i / period;
            case DESCENDING -> count - i;
            case DESCENDING_WITH_TIES -> (count - i) / period;
            case NEARLY_SORTED -> i + random.nextInt(period);
            case SAWTOOTH -> i % period;
            case RUNS_BOTH_WAYS -> level + 2 * count;
          };
    }
    return ranks;
  }
}
