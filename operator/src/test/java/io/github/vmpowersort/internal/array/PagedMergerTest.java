package io.github.vmpowersort.internal.array;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Example;

class PagedMergerTest extends SortContract {
  @Override
  Algorithm algorithm() {
    return Algorithm.VIRTUAL_MEMORY;
  }

  /** Tighter than the paper's M + 3n, because new runs are not copied. */
  @Override
  double mostMoves(long mergeCost, int length) {
    return mergeCost + 1.5 * length;
  }

  @Example
  void relinksPagesThatChangePlaces() {
    int half = 1 << 16;
    int[] keys = IntStream.range(0, 2 * half).map(i -> i ^ half).toArray();

    CountingElements<int[]> counts = countedSort(keys);

    // Copying would move each element in the merge; relinking leaves only the way home.
    assertThat(counts.moves()).isLessThan(keys.length * 8L / 5);
    assertThat(counts.comparisons()).isLessThan(keys.length + 100L);
  }

  @Example
  void leavesPagesAloneThatKeepTheirPlace() {
    int[] keys = IntStream.range(0, 1_000_000).map(i -> i % 100_003 == 0 ? i - 9 : i).toArray();

    CountingElements<int[]> counts = countedSort(keys);

    assertThat(counts.moves()).isLessThan(keys.length / 50);
    assertThat(counts.comparisons()).isLessThan(keys.length + 1000L);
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

  private CountingElements<int[]> countedSort(int[] keys) {
    int[] expected = IntStream.of(keys).sorted().toArray();
    CountingElements<int[]> counts = new CountingElements<>(new IntElements());
    algorithm().sort(counts, keys, 0, keys.length, Settings.ADAPTIVE);
    assertThat(keys).isEqualTo(expected);
    return counts;
  }
}
