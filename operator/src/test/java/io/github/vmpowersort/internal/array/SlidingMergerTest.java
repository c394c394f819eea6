package io.github.vmpowersort.internal.array;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import net.jqwik.api.Example;

class SlidingMergerTest extends SortContract {
  @Override
  Algorithm algorithm() {
    return LibrarySort.SLIDING;
  }

  @Example
  void gallopsAcrossRefillsOfItsBuffer() {
    int[] keys = IntStream.range(0, 4096).map(i -> i ^ 2048).toArray();
    Tally counts = new Tally();

    algorithm().sort(counts, keys, 0, keys.length, Settings.ADAPTIVE);

    assertThat(keys).isEqualTo(IntStream.range(0, 4096).toArray());
    assertThat(counts.comparisons).isLessThan(keys.length + 200L);
  }
}
