package io.github.vmpowersort.benchmarks.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import io.github.vmpowersort.internal.array.Algorithm;
import io.github.vmpowersort.internal.array.IntElements;
import io.github.vmpowersort.internal.array.RecordElements;
import io.github.vmpowersort.internal.array.ReferenceElements;
import io.github.vmpowersort.internal.array.Settings;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/** The baselines are stable sorts within the paper's bounds. The oracle is the JDK's sort. */
class BaselineTest {
  record Case(int length, int meanRunLength, int seed, int divisor, int runLimit) {
    /** A large divisor makes ties, and a negative one makes the runs descend. */
    int[] keys() {
      return Arrays.stream(RandomRuns.keysOfLength(length, meanRunLength, seed))
          .map(key -> key / divisor)
          .toArray();
    }

    Settings settings() {
      return new Settings(false, runLimit, 0);
    }

    int from() {
      return seed % 2 == 0 ? 0 : length / 7;
    }

    int to() {
      return seed % 3 == 0 ? length : length - length / 5;
    }
  }

  @Provide
  Arbitrary<Case> cases() {
    return Combinators.combine(
            Arbitraries.integers().between(0, 5000),
            Arbitraries.of(1, 5, 100, 2000),
            Arbitraries.integers(),
            Arbitraries.of(1, -1, 200_000_000, -1_000_000),
            Arbitraries.of(2, 4, 64))
        .as(Case::new)
        .withoutEdgeCases();
  }

  @Property(seed = "1", tries = 600)
  void sortsEveryTypeStably(@ForAll Baseline baseline, @ForAll("cases") Case input) {
    int[] keys = input.keys();
    Comparator<Integer> byKey = Comparator.comparingInt(position -> keys[position]);
    Integer[] references = IntStream.range(0, keys.length).boxed().toArray(Integer[]::new);
    int[] records = records(references, keys);
    int[] ints = keys.clone();
    Integer[] expected = references.clone();
    int from = input.from();
    int to = input.to();
    Arrays.sort(expected, from, to, byKey);

    baseline.sort(new IntElements(), ints, from, to, input.settings());
    baseline.sort(
        new ReferenceElements<>(references, byKey), references, from, to, input.settings());
    baseline.sort(
        RecordElements.ofInts(2, (a, i, b, j) -> Integer.compare(a[i], b[j])),
        records,
        from,
        to,
        input.settings());

    assertArrayEquals(Arrays.stream(expected).mapToInt(at -> keys[at]).toArray(), ints);
    assertArrayEquals(expected, references);
    assertArrayEquals(records(expected, keys), records);
  }

  @Property(seed = "2", tries = 600)
  void makesTheLibrarysMergesWithinThePapersBounds(
      @ForAll Baseline baseline, @ForAll("cases") Case input) {
    CountingElements<int[]> counts = count(baseline, input);
    long cost = counts.mergeCost();
    int length = input.length();
    // For merging in place the paper gives only orders of growth. Each level of such a merge swaps
    // its elements once, and its binary searches still take a linear number of comparisons.
    double mostMoves =
        switch (baseline) {
          case PINGPONG -> cost + length;
          case CPYTHON -> 1.5 * cost + length;
          case IN_PLACE -> 3.0 * cost * Math.log(length + 1) / Math.log(2);
        };
    long mostComparisons = (baseline == Baseline.IN_PLACE ? 2 * cost : cost) + length;

    assertThat(cost).isEqualTo(count(Algorithm.VIRTUAL_MEMORY, input).mergeCost());
    assertThat(counts.comparisons() - counts.insertionComparisons())
        .isLessThanOrEqualTo(mostComparisons);
    assertThat((double) counts.moves() - counts.insertionMoves()).isLessThanOrEqualTo(mostMoves);
  }

  private static CountingElements<int[]> count(Algorithm algorithm, Case input) {
    CountingElements<int[]> counts = new CountingElements<>(new IntElements());
    algorithm.sort(counts, input.keys(), 0, input.length(), input.settings());
    return counts;
  }

  private static int[] records(Integer[] positions, int[] keys) {
    return Arrays.stream(positions).flatMapToInt(at -> IntStream.of(keys[at], at)).toArray();
  }
}
