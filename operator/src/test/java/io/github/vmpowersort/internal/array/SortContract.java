package io.github.vmpowersort.internal.array;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;
import java.util.function.BiConsumer;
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
  void sortsReferencesIndexesAndRecordsStably(@ForAll("cases") Case input) {
    int[] keys = input.keys();
    Comparator<Integer> byKey = Comparator.comparingInt(position -> keys[position]);
    Integer[] expected = input.positions();
    Arrays.sort(expected, input.from(), input.to(), byKey);

    Integer[] references = input.positions();
    sort(new ReferenceElements<>(references, byKey), references, input);
    Integer[] indexes = input.positions();
    sortAsIndexes(indexes, byKey, input);
    int[] records = records(input.positions(), keys);
    sort(
        RecordElements.ofInts(3, (a, i, b, j) -> Integer.compare(a[i + 1], b[j + 1])),
        records,
        input);

    assertArrayEquals(expected, references);
    assertArrayEquals(expected, indexes);
    assertArrayEquals(records(expected, keys), records);
  }

  @Property(seed = "3", tries = 600)
  void keepsEveryElementWhenTheComparatorThrows(@ForAll("cases") Case input) {
    assertSurvivesFailure(
        input, (array, order) -> sort(new ReferenceElements<>(array, order), array, input));
    assertSurvivesFailure(input, (array, order) -> sortAsRecords(array, order, input));
    assertSurvivesFailure(input, (array, order) -> sortAsIndexes(array, order, input));
  }

  @Property(seed = "4", tries = 300)
  void keepsEveryElementWhenTheComparatorContradictsItself(@ForAll("cases") Case input) {
    Random random = new Random(input.seed());
    double bias = new double[] {0, 0.02, 0.5, 0.98, 1}[random.nextInt(5)];
    Integer[] array = input.positions();
    Comparator<Integer> erratic = (a, b) -> random.nextDouble() < bias ? -1 : 1;

    sort(new ReferenceElements<>(array, erratic), array, input);
    sortAsRecords(array, erratic, input);
    sortAsIndexes(array, erratic, input);

    assertPermutation(array, input);
  }

  @Property(seed = "7", tries = 20)
  void takesSortedInputAsOneRun(@ForAll("cases") Case input) {
    for (Shape shape : new Shape[] {Shape.ASCENDING, Shape.DESCENDING}) {
      int[] keys = shape.keys(input.length(), new Random(7));
      Tally counts = new Tally();

      algorithm().sort(counts, keys, 0, keys.length, Settings.ADAPTIVE);

      assertThat(keys).isSorted();
      assertThat(counts.comparisons).isEqualTo(Math.max(0, keys.length - 1));
      assertThat(counts.mergeCost).isZero();
    }
  }

  private static void assertSurvivesFailure(
      Case input, BiConsumer<Integer[], Comparator<Integer>> sort) {
    int[] keys = input.keys();
    Error failure = new StackOverflowError("from the comparator");
    long[] calls = {0};
    long[] failingCall = {-1};
    Comparator<Integer> order =
        (first, second) -> {
          if (calls[0]++ == failingCall[0]) {
            throw failure;
          }
          return Integer.compare(keys[first], keys[second]);
        };
    sort.accept(input.positions(), order);
    if (calls[0] == 0) {
      assertThat(input.to() - input.from()).isLessThan(2);
      return;
    }
    failingCall[0] = calls[0] + new Random(input.seed()).nextLong(calls[0]);
    Integer[] array = input.positions();

    assertThatThrownBy(() -> sort.accept(array, order)).isSameAs(failure);

    assertPermutation(array, input);
  }

  /** Records take the loops that have no branches, and references take the others. */
  private void sortAsRecords(Integer[] array, Comparator<Integer> order, Case input) {
    int[] keys = input.keys();
    int[] records = records(array, keys);
    try {
      sort(RecordElements.ofInts(3, (a, i, b, j) -> order.compare(a[i], b[j])), records, input);
    } finally {
      Arrays.setAll(array, index -> records[3 * index]);
      assertArrayEquals(records(array, keys), records, "a record was torn");
    }
  }

  private void sortAsIndexes(Integer[] array, Comparator<Integer> order, Case input) {
    int[] indexes = Arrays.stream(array).mapToInt(position -> position).toArray();
    try {
      sort(new IndexElements((a, i, b, j) -> order.compare(a[i], b[j])), indexes, input);
    } finally {
      Arrays.setAll(array, at -> indexes[at]);
    }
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
