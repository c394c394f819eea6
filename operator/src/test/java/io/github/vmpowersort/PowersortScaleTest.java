package io.github.vmpowersort;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Scratch space at the paper's size. It is allocated once, so any input with two runs shows it. */
class PowersortScaleTest {
  private static final int LENGTH = 9_500_000;

  @BeforeAll
  static void loadClasses() {
    Powersort.sort(new Random(1).ints(100).toArray());
    Powersort.sort(new Random(1).ints(100).boxed().toArray(Integer[]::new), null);
  }

  @Test
  void intsNeedAtMost300Kilobytes() {
    int[] ints = new Random(1).ints(LENGTH).toArray();
    int[] expected = IntStream.of(ints).sorted().toArray();

    assertThat(Allocation.bytesDuring(() -> Powersort.sort(ints))).isBetween(1L, 300_000L);
    assertThat(Arrays.mismatch(ints, expected)).isEqualTo(-1);
  }

  @Test
  void referencesNeedAtMost300Kilobytes() {
    Integer[] values = IntStream.range(0, 100_000).boxed().toArray(Integer[]::new);
    Integer[] references = new Integer[LENGTH];
    Arrays.setAll(references, i -> values[i % values.length]);
    Comparator<Integer> order = Comparator.naturalOrder();

    assertThat(Allocation.bytesDuring(() -> Powersort.sort(references, order)))
        .isBetween(1L, 300_000L);
    assertThat(IntStream.range(0, LENGTH).allMatch(i -> references[i] == i / 95)).isTrue();
  }
}
