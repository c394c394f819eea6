package io.github.vmpowersort.internal.array;

import java.util.Arrays;
import java.util.Random;

/** Kinds of input that take different paths through a run-adaptive sort. */
public enum Shape {
  RANDOM,
  FEW_DISTINCT,
  ASCENDING,
  DESCENDING,
  DESCENDING_WITH_TIES,
  NEARLY_SORTED,
  SAWTOOTH,
  ASCENDING_RUNS,
  RUNS_BOTH_WAYS,
  /** Each run is half as long as the one before, which makes the run stack as high as it gets. */
  HALVING_RUNS,
  /** Sorted blocks that do not overlap, in descending order, so that whole pages change places. */
  SWAPPED_BLOCKS;

  /** Keys of this shape, none negative. */
  public int[] keys(int length, Random random) {
    int[] keys = random.ints(length, 0, Integer.MAX_VALUE).toArray();
    int scale = 1 << random.nextInt(10);
    switch (this) {
      case FEW_DISTINCT -> Arrays.setAll(keys, i -> random.nextInt(5));
      case ASCENDING -> Arrays.setAll(keys, i -> i / 2);
      case DESCENDING -> Arrays.setAll(keys, i -> length - i);
      case DESCENDING_WITH_TIES -> Arrays.setAll(keys, i -> (length - i) / 3);
      case NEARLY_SORTED ->
          Arrays.setAll(keys, i -> random.nextInt(50) == 0 ? i + random.nextInt(scale) : i);
      case SAWTOOTH -> Arrays.setAll(keys, i -> i % (scale + 1));
      case ASCENDING_RUNS, RUNS_BOTH_WAYS, HALVING_RUNS -> sortRuns(keys, scale, random);
      case SWAPPED_BLOCKS -> Arrays.setAll(keys, i -> length - i / scale * scale + i % scale);
      default -> {}
    }
    return keys;
  }

  private void sortRuns(int[] keys, int scale, Random random) {
    for (int from = 0; from < keys.length; ) {
      int rest = keys.length - from;
      int to = from + Math.min(rest, 1 + (this == HALVING_RUNS ? rest / 2 : random.nextInt(scale)));
      Arrays.sort(keys, from, to);
      if (this == RUNS_BOTH_WAYS && random.nextBoolean()) {
        for (int i = from; i < to; i++) {
          keys[i] = Integer.MAX_VALUE - keys[i];
        }
      }
      from = to;
    }
  }
}
