package io.github.vmpowersort.internal.array;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class PagedMergerTest extends SortContract {
  @Override
  Algorithm algorithm() {
    return Algorithm.VIRTUAL_MEMORY;
  }

  @Property(seed = "5", tries = 300)
  void staysWithinThePapersBounds(@ForAll("cases") Case input) {
    assertBounds(input.keys(), input.runLimit(), input.pageSize());
  }

  @Property(seed = "6")
  void staysWithinThePapersBoundsWithItsSettings(@ForAll Shape shape) {
    assertBounds(shape.keys(100_003, new Random(6)), 64, 0);
  }

  @Example
  void relinksPagesThatChangePlaces() {
    int half = 1 << 16;
    int[] keys = IntStream.range(0, 2 * half).map(i -> i ^ half).toArray();

    Tally counts = countedSort(keys);

    // Copying would move each element in the merge; relinking leaves only the way home.
    assertThat(counts.moves).isLessThan(keys.length * 8L / 5);
    assertThat(counts.comparisons).isLessThan(keys.length + 100L);
  }

  @Example
  void leavesPagesAloneThatKeepTheirPlace() {
    int[] keys = IntStream.range(0, 1_000_000).map(i -> i % 100_003 == 0 ? i - 9 : i).toArray();

    Tally counts = countedSort(keys);

    assertThat(counts.moves).isLessThan(keys.length / 50);
    assertThat(counts.comparisons).isLessThan(keys.length + 1000L);
  }

  @Example
  void sortsManyRangesWithOneScratchSpace() {
    Random random = new Random(8);
    int[] keys = random.ints(50_000).toArray();
    int[] expected = keys.clone();
    RunSorter<int[]> sorter =
        new RunSorter<>(algorithm(), new IntElements(), keys, 3000, Settings.ADAPTIVE);

    for (int from = 0; from < keys.length; ) {
      int to = Math.min(keys.length, from + random.nextInt(3001));
      sorter.sort(from, to);
      Arrays.sort(expected, from, to);
      from = to;
    }

    assertThat(keys).isEqualTo(expected);
  }

  /**
   * Sorts without galloping. The bound on moves is under the paper's M + 3n, since new runs are not
   * copied.
   */
  private void assertBounds(int[] keys, int runLimit, int pageSize) {
    Tally counts = new Tally();
    algorithm().sort(counts, keys, 0, keys.length, new Settings(false, runLimit, pageSize));

    assertThat((double) counts.mergeCost)
        .isLessThanOrEqualTo(counts.totalEntropy() + 2.0 * keys.length);
    // No merge tree costs less than the entropy, so this shows that the counts are real.
    assertThat(counts.mergeCost + 1e-3).isGreaterThanOrEqualTo(counts.totalEntropy());
    assertThat(counts.comparisons).isLessThanOrEqualTo(counts.mergeCost + keys.length);
    assertThat((double) counts.moves).isLessThanOrEqualTo(counts.mergeCost + 1.5 * keys.length);
  }

  private Tally countedSort(int[] keys) {
    int[] expected = IntStream.of(keys).sorted().toArray();
    Tally counts = new Tally();
    algorithm().sort(counts, keys, 0, keys.length, Settings.ADAPTIVE);
    assertThat(keys).isEqualTo(expected);
    return counts;
  }
}
