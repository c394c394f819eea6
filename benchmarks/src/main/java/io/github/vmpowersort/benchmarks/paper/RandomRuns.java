package io.github.vmpowersort.benchmarks.paper;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.random.MersenneTwister;

/** The paper's inputs: random keys, sorted in stretches of geometrically distributed length. */
final class RandomRuns {
  /** The paper's S. */
  static final List<Integer> MEAN_LENGTHS = List.of(2, 100, 1_000, 10_000, 100_000, 1_000_000);

  private static final int LEAST_KEY = 100;
  private static final int GREATEST_KEY = 1_000_000_000;

  private RandomRuns() {}

  /** The same sample has the same length for every S: between 0.9 and 1 times {@code size}. */
  static int length(int size, int sample) {
    return size - new MersenneTwister(sample).nextInt(size / 10 + 1);
  }

  static int[] keys(int size, int meanLength, int sample) {
    return keysOfLength(length(size, sample), meanLength, sample);
  }

  static int[] keysOfLength(int length, int meanLength, int sample) {
    MersenneTwister random = new MersenneTwister(new int[] {sample, meanLength});
    int[] keys = new int[length];
    int from = 0;
    for (int to = 1; to <= keys.length; to++) {
      keys[to - 1] = LEAST_KEY + random.nextInt(GREATEST_KEY - LEAST_KEY + 1);
      if (to == keys.length || random.nextInt(meanLength) == 0) {
        Arrays.sort(keys, from, to);
        from = to;
      }
    }
    return keys;
  }
}
