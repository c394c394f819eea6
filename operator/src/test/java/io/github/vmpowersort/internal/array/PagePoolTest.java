package io.github.vmpowersort.internal.array;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PagePoolTest {
  @Test
  void givesTheNearestPagesOutsideFirstAndEachPageOnce() {
    PagePool pool = new PagePool(5);
    IntStream.of(21, 2, 8, 15, 40).forEach(pool::give);

    int[] taken = IntStream.range(0, 5).map(i -> pool.takeOutside(20, 10)).toArray();

    assertThat(taken).containsExactly(21, 8, 2, 40, 15);
    assertThatIllegalStateException().isThrownBy(() -> pool.takeOutside(20, 10));
  }
}
