package io.github.vmpowersort;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import io.github.vmpowersort.internal.array.Shape;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class PowersortTest {
  private static final RecordComparator<byte[]> BY_FIRST_BYTE = (a, i, b, j) -> a[i] - b[j];
  private static final RecordComparator<int[]> BY_FIRST_INT =
      (a, i, b, j) -> Integer.compare(a[i], b[j]);

  @Test
  void sortsExtremeNumbers() {
    Random random = new Random(1);
    long[] extremes = {Long.MIN_VALUE, Long.MIN_VALUE + 1, -1, 0, 1, Long.MAX_VALUE};
    long[] longs = random.ints(999, 0, extremes.length).mapToLong(i -> extremes[i]).toArray();
    int[] ints = Arrays.stream(longs).mapToInt(value -> (int) (value >> 32)).toArray();
    long[] expectedLongs = Arrays.stream(longs).sorted().toArray();
    int[] expectedInts = Arrays.stream(ints).sorted().toArray();

    Powersort.sort(longs);
    Powersort.sort(ints);

    assertThat(longs).isEqualTo(expectedLongs);
    assertThat(ints).isEqualTo(expectedInts);
  }

  @Test
  void takesNoComparatorForTheNaturalOrder() {
    String[] words = {"d", "c", "a", "b", "a"};
    Powersort.sort(words, 1, 4, null);
    assertThat(words).containsExactly("d", "a", "b", "c", "a");

    assertThatThrownBy(() -> Powersort.sort(new Object[] {"a", 1}, null))
        .isInstanceOf(ClassCastException.class);
  }

  @Test
  void leavesNullElementsToTheComparator() {
    Integer[] numbers = new Integer[500];
    Arrays.setAll(numbers, i -> i % 3 == 0 ? null : i * 37 % 101);
    Comparator<Integer> order = Comparator.nullsLast(Comparator.naturalOrder());
    Integer[] expected = Arrays.stream(numbers).sorted(order).toArray(Integer[]::new);

    Powersort.sort(numbers, order);

    assertThat(numbers).isEqualTo(expected);
  }

  /** The widths lie on both sides of each change in the way of merging or the size of a page. */
  @ParameterizedTest
  @CsvSource({"1, 30000", "7, 900", "63, 20000", "64, 20000", "1025, 5000", "262145, 70"})
  void sortsByteRecordsOfAnyWidthStably(int width, int count) {
    Random random = new Random(width);
    byte[] records = new byte[width * count];
    random.nextBytes(records);
    ByteBuffer expected = ByteBuffer.allocate(records.length);
    IntStream.range(0, count)
        .mapToObj(index -> index * width)
        .sorted(Comparator.comparingInt(offset -> records[offset]))
        .forEach(offset -> expected.put(records, offset, width));

    Powersort.sort(records, width, BY_FIRST_BYTE);

    assertArrayEquals(expected.array(), records);
  }

  @Test
  void sortsIndexesStablyByWhatTheyPointTo() {
    int[] keys = new Random(2).ints(30_000, 0, 500).toArray();
    int[] indexes = IntStream.range(0, keys.length).toArray();
    int[] expected =
        IntStream.of(indexes)
            .boxed()
            .sorted(Comparator.comparingInt(index -> keys[index]))
            .mapToInt(index -> index)
            .toArray();

    Powersort.sort(indexes, 1, (a, i, b, j) -> Integer.compare(keys[a[i]], keys[b[j]]));

    assertArrayEquals(expected, indexes);
  }

  @Test
  void countsRangesInRecords() {
    byte[] bytes = "z0b1a2b3a4a5".getBytes(StandardCharsets.US_ASCII);
    Powersort.sort(bytes, 2, 1, 5, BY_FIRST_BYTE);
    assertThat(bytes).asString(StandardCharsets.US_ASCII).isEqualTo("z0a2a4b1b3a5");
    Powersort.sort(bytes, 2, BY_FIRST_BYTE);
    assertThat(bytes).asString(StandardCharsets.US_ASCII).isEqualTo("a2a4a5b1b3z0");

    int[] ints = {9, 0, 2, 1, 1, 2, 0, 3};
    Powersort.sort(ints, 2, 1, 3, BY_FIRST_INT);
    assertThat(ints).containsExactly(9, 0, 1, 2, 2, 1, 0, 3);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, -2, 4})
  void refusesAWidthThatDoesNotFit(int width) {
    assertThatThrownBy(() -> Powersort.sort(new byte[6], width, BY_FIRST_BYTE))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("width " + width);
    assertThatThrownBy(() -> Powersort.sort(new int[6], width, 0, 0, BY_FIRST_INT))
        .isInstanceOf(IllegalArgumentException.class);
  }

  @ParameterizedTest
  @CsvSource({"3,2", "-1,2", "0,5", "5,5", "-1,-2", "6,5", "-2147483648,2147483647"})
  void refusesTheRangesThatTheJdkRefuses(int from, int to) {
    Class<?> expected = catchThrowable(() -> Arrays.sort(new int[4], from, to)).getClass();

    assertThatThrownBy(() -> Powersort.sort(new int[4], from, to)).isExactlyInstanceOf(expected);
    assertThatThrownBy(() -> Powersort.sort(new long[4], from, to)).isExactlyInstanceOf(expected);
    assertThatThrownBy(() -> Powersort.sort(new String[4], from, to, null))
        .isExactlyInstanceOf(expected);
    assertThatThrownBy(() -> Powersort.sort(new byte[8], 2, from, to, BY_FIRST_BYTE))
        .isExactlyInstanceOf(expected);
  }

  @Test
  void refusesNull() {
    assertThatThrownBy(() -> Powersort.sort((int[]) null, 0, 0))
        .isInstanceOf(NullPointerException.class);
    assertThatThrownBy(() -> Powersort.sort(new byte[0], 1, null))
        .isInstanceOf(NullPointerException.class);
  }

  @ParameterizedTest
  @EnumSource
  void comparesNoMoreOftenThanTheJdk(Shape shape) {
    Random random = new Random(2);
    for (int round = 0; round < 10; round++) {
      assertFewComparisons(shape.keys(5000 + random.nextInt(30_000), random));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 5, 10, 15, 16, 20, 25, 31, 32, 33, 50, 64, 100, 1000, 7000, 20_000})
  void comparesNoMoreOftenThanTheJdkOnRunsOf(int runLength) {
    int[] keys = new Random(3).ints(41_000).toArray();
    for (int from = 0; from < keys.length; from += runLength) {
      Arrays.sort(keys, from, Math.min(keys.length, from + runLength));
    }
    assertFewComparisons(keys);
    assertFewComparisons(Arrays.stream(keys).map(key -> ~key).toArray());
  }

  @ParameterizedTest
  @EnumSource
  void shortArraysTakeNoMoreMemoryThanWithTheJdk(Shape shape) {
    Random random = new Random(4);
    Comparator<Integer> order = Comparator.naturalOrder();
    for (int length = 50; length <= 1000; length += 19) {
      Integer[] input = IntStream.of(shape.keys(length, random)).boxed().toArray(Integer[]::new);
      assertThat(allocatedBytes(Powersort::sort, input, order))
          .as("%d elements", length)
          .isLessThanOrEqualTo(allocatedBytes(Arrays::sort, input, order));
    }
  }

  /** The least of a few sorts, since loading or compiling a class allocates too. */
  private static long allocatedBytes(
      BiConsumer<Integer[], Comparator<Integer>> sort, Integer[] input, Comparator<Integer> order) {
    long least = Long.MAX_VALUE;
    for (int round = 0; round < 3; round++) {
      Integer[] array = input.clone();
      least = Math.min(least, Allocation.bytesDuring(() -> sort.accept(array, order)));
    }
    return least;
  }

  private static void assertFewComparisons(int[] keys) {
    assertThat((double) comparisons(Powersort::sort, keys))
        .isLessThanOrEqualTo(1.05 * comparisons(Arrays::sort, keys));
  }

  private static long comparisons(BiConsumer<Integer[], Comparator<Integer>> sort, int[] keys) {
    Integer[] array = IntStream.of(keys).boxed().toArray(Integer[]::new);
    long[] count = {0};
    sort.accept(
        array,
        (first, second) -> {
          count[0]++;
          return first.compareTo(second);
        });
    assertArrayEquals(IntStream.of(keys).sorted().boxed().toArray(), array);
    return count[0];
  }
}
