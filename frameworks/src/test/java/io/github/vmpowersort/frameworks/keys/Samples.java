package io.github.vmpowersort.frameworks.keys;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Random;

/** Values from small sets, so that keys often tie, with the edges of each encoding among them. */
final class Samples {
  private static final List<Long> NUMBERS =
      List.of(
          0L,
          0L,
          1L,
          1L,
          -1L,
          63L,
          64L,
          -113L,
          128L,
          256L,
          -32_769L,
          1L << 31,
          -(1L << 31),
          1L << 55,
          Long.MIN_VALUE,
          Long.MAX_VALUE);
  private static final List<Double> REALS =
      List.of(0.0, 0.0, -0.0, 1.5, -1.5, 1e-300, Double.NEGATIVE_INFINITY, Double.NaN);

  /** U+FF21 is below U+1F600 in UTF-8, and above it in UTF-16. */
  private static final List<String> PIECES =
      List.of("", "", "", "a", "\0", "\1", "\u00e9", "\uff21", "\ud83d\ude00", "b".repeat(140));

  private final Random random;

  Samples(long seed) {
    random = new Random(seed);
  }

  int below(int bound) {
    return random.nextInt(bound);
  }

  boolean oneIn(int count) {
    return below(count) == 0;
  }

  <T> T pick(List<T> choices) {
    return choices.get(below(choices.size()));
  }

  long number() {
    return pick(NUMBERS);
  }

  double real() {
    return pick(REALS);
  }

  String text() {
    return oneIn(500) ? "b".repeat(pick(List.of(40_000, 70_000))) : pick(PIECES) + pick(PIECES);
  }

  byte[] bytes() {
    return text().getBytes(StandardCharsets.UTF_8);
  }
}
