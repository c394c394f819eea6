package io.github.vmpowersort.benchmarks.paper;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.vmpowersort.internal.array.ReferenceElements;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;

class BottomUpMergesortTest {
  @Property(seed = "1", tries = 300)
  void agreesWithTheStableSortOfTheJdk(
      @ForAll @Size(max = 300) List<@IntRange(max = 999) Integer> numbers) {
    Comparator<Integer> byLastDigit = Comparator.comparingInt(number -> number % 10);
    Integer[] actual = numbers.toArray(Integer[]::new);
    Integer[] expected = actual.clone();
    Arrays.sort(expected, byLastDigit);

    BottomUpMergesort.sort(new ReferenceElements<>(actual, byLastDigit), actual, actual.length);

    assertThat(actual).isEqualTo(expected);
  }
}
