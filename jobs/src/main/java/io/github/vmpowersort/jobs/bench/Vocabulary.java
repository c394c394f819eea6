package io.github.vmpowersort.jobs.bench;

import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;

/** Made-up words that occur as in natural text: the r-th commonest 1/r as often as the first. */
final class Vocabulary {
  private static final int RANKS = 100_000;

  /** So many that the rarest word still gets one. */
  private static final int SLOTS = 1 << 21;

  /** The words in byte order, each repeated in proportion to its frequency. */
  private final byte[][] slots = new byte[SLOTS][];

  Vocabulary(SplittableRandom random) {
    TreeMap<byte[], Double> weights = new TreeMap<>(Arrays::compare);
    double total = 0;
    for (int rank = 1; rank <= RANKS; rank++) {
      // Common words are short.
      byte[] word = new byte[2 + (int) Math.log10(rank) + random.nextInt(5)];
      for (int index = 0; index < word.length; index++) {
        word[index] = (byte) random.nextInt('a', 'z' + 1);
      }
      weights.merge(word, 1.0 / rank, Double::sum);
      total += 1.0 / rank;
    }
    double below = 0;
    int from = 0;
    for (Map.Entry<byte[], Double> word : weights.entrySet()) {
      below += word.getValue();
      int to = (int) Math.round(below / total * SLOTS);
      Arrays.fill(slots, from, to, word.getKey());
      from = to;
    }
  }

  /** The word at a quantile in [0, 1) of a long text in byte order. */
  byte[] at(double quantile) {
    return slots[(int) (quantile * SLOTS)];
  }

  double meanLength() {
    return Arrays.stream(slots).mapToInt(word -> word.length).average().orElseThrow();
  }
}
