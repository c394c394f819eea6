package io.github.vmpowersort.internal.array;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/** What every variant promises, for every element type. The oracle is the JDK's sort. */
abstract class SortContract {
  abstract Algorithm algorithm();

  /** The paper's bound on moves, run formation apart. */
  abstract double mostMoves(long mergeCost, int length);

  record Case(Shape shape, int length, long seed, boolean adaptive, int runLimit, int pageSize) {
    int[] keys() {
      return shape.keys(length, new Random(seed));
    }

    Settings settings() {
      return new Settings(adaptive, runLimit, pageSize);
    }

    int from() {
      return seed % 2 == 0 ? 0 : length / 7;
    }

    int to() {
      return seed % 3 == 0 ? length : length - length / 5;
    }

    Integer[] positions() {
      return IntStream.range(0, length).boxed().toArray(Integer[]::new);
    }
  }

  /** Tiny pages and runs bring small inputs to every boundary case. */
  @Provide
  Arbitrary<Case> cases() {
    return Combinators.combine(
            Arbitraries.of(Shape.class),
            Arbitraries.oneOf(
                Arbitraries.integers().between(0, 100), Arbitraries.integers().between(500, 5000)),
            Arbitraries.longs(),
            Arbitraries.of(true, false),
            Arbitraries.of(2, 4, 32, 64),
            Arbitraries.of(0, 1, 2, 4, 16, 64))
        .as(Case::new)
        .withoutEdgeCases();
  }

  @Property(seed = "1", tries = 300)
  void sortsNumbers(@ForAll("cases") Case input) {
    int[] ints = Arrays.stream(input.keys()).map(key -> key * 2).toArray();
    long[] longs = Arrays.stream(ints).mapToLong(key -> (long) key << 32 | key >>> 1).toArray();
    int[] expectedInts = ints.clone();
    long[] expectedLongs = longs.clone();
    Arrays.sort(expectedInts, input.from(), input.to());
    Arrays.sort(expectedLongs, input.from(), input.to());

    sort(new IntElements(), ints, input);
    sort(new LongElements(), longs, input);

    assertArrayEquals(expectedInts, ints);
    assertArrayEquals(expectedLongs, longs);
  }

  @Property(seed = "2", tries = 600)
  void sortsReferencesAndRecordsStably(@ForAll("cases") Case input) {
    int[] keys = input.keys();
    Comparator<Integer> byKey = Comparator.comparingInt(position -> keys[position]);
    Integer[] expected = input.positions();
    Arrays.sort(expected, input.from(), input.to(), byKey);

    Integer[] references = input.positions();
    sort(new ReferenceElements<>(references, byKey), references, input);
    int[] records = records(input.positions(), keys);
    sort(
        new RecordElements<>(int[].class, 3, (a, i, b, j) -> Integer.compare(a[i + 1], b[j + 1])),
        records,
        input);

    assertArrayEquals(expected, references);
    assertArrayEquals(records(expected, keys), records);
  }

  @Property(seed = "3", tries = 600)
  void keepsEveryElementWhenTheComparatorThrows(@ForAll("cases") Case input) {
    int[] keys = input.keys();
    Integer[] array = input.positions();
    CountingElements<Integer[]> dryRun =
        new CountingElements<>(new ReferenceElements<>(array, Comparator.comparing(i -> keys[i])));
    sort(dryRun, input.positions(), input);
    if (dryRun.comparisons() == 0) {
      assertThat(input.to() - input.from()).isLessThan(2);
      return;
    }
    long[] callsLeft = {new Random(input.seed()).nextLong(dryRun.comparisons())};
    Error failure = new StackOverflowError("from the comparator");
    Comparator<Integer> failing =
        (first, second) -> {
          if (callsLeft[0]-- == 0) {
            throw failure;
          }
          return Integer.compare(keys[first], keys[second]);
        };

    assertThatThrownBy(() -> sort(new ReferenceElements<>(array, failing), array, input))
        .isSameAs(failure);

    assertPermutation(array, input);
  }

  @Property(seed = "4", tries = 300)
  void keepsEveryElementWhenTheComparatorContradictsItself(@ForAll("cases") Case input) {
    Random random = new Random(input.seed());
    double bias = new double[] {0, 0.02, 0.5, 0.98, 1}[random.nextInt(5)];
    Integer[] array = input.positions();

    sort(
        new ReferenceElements<>(array, (a, b) -> random.nextDouble() < bias ? -1 : 1),
        array,
        input);

    assertPermutation(array, input);
  }

  @Property(seed = "5", tries = 300)
  void staysWithinThePapersBounds(@ForAll("cases") Case input) {
    int length = input.length();
    CountingElements<int[]> counts = new CountingElements<>(new IntElements());
    Settings withoutGalloping = new Settings(false, input.runLimit(), input.pageSize());

    algorithm().sort(counts, input.keys(), 0, length, withoutGalloping);

    assertBounds(counts, length);
  }

  @Property(seed = "6")
  void staysWithinThePapersBoundsWithItsSettings(@ForAll Shape shape) {
    int length = 100_003;
    CountingElements<int[]> counts = new CountingElements<>(new IntElements());

    algorithm().sort(counts, shape.keys(length, new Random(6)), 0, length, Settings.PAPER);

    assertBounds(counts, length);
  }

  @Property(seed = "7", tries = 20)
  void takesSortedInputAsOneRun(@ForAll("cases") Case input) {
    for (Shape shape : new Shape[] {Shape.ASCENDING, Shape.DESCENDING}) {
      int[] keys = shape.keys(input.length(), new Random(7));
      CountingElements<int[]> counts = new CountingElements<>(new IntElements());

      algorithm().sort(counts, keys, 0, keys.length, Settings.ADAPTIVE);

      assertThat(keys).isSorted();
      assertThat(counts.comparisons()).isEqualTo(Math.max(0, keys.length - 1));
      assertThat(counts.mergeCost()).isZero();
    }
  }

  /** The paper's bound on comparisons, run formation apart. */
  double mostComparisons(long mergeCost, int length) {
    return mergeCost + length;
  }

  private void assertBounds(CountingElements<int[]> counts, int length) {
    long mergeCost = counts.mergeCost();
    assertThat((double) mergeCost).isLessThanOrEqualTo(length * (counts.runEntropy() + 2));
    // No merge tree costs less than the entropy, so this shows that the counts are real.
    assertThat(mergeCost + 1e-3).isGreaterThanOrEqualTo(length * counts.runEntropy());
    assertThat((double) counts.comparisons() - counts.insertionComparisons())
        .isLessThanOrEqualTo(mostComparisons(mergeCost, length));
    assertThat((double) counts.moves() - counts.insertionMoves())
        .isLessThanOrEqualTo(mostMoves(mergeCost, length));
  }

  private <A> void sort(Elements<A> elements, A array, Case input) {
    algorithm().sort(elements, array, input.from(), input.to(), input.settings());
  }

  private static void assertPermutation(Integer[] array, Case input) {
    Arrays.sort(array, input.from(), input.to());
    assertArrayEquals(input.positions(), array);
  }

  private static int[] records(Integer[] positions, int[] keys) {
    return Arrays.stream(positions).flatMapToInt(at -> IntStream.of(at, keys[at], ~at)).toArray();
  }
}
