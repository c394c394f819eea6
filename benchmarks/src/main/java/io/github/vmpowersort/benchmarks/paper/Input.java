package io.github.vmpowersort.benchmarks.paper;

import io.github.vmpowersort.internal.array.Algorithm;
import io.github.vmpowersort.internal.array.Elements;
import io.github.vmpowersort.internal.array.Settings;
import java.util.function.Consumer;

/** An array to sort, with its element type and the JDK's way to sort that type. */
record Input<A>(Elements<A> elements, A array, int length, Consumer<A> jdkSort) {
  /** As the paper evaluates: ascending runs only, of 32 to 64 elements at least, no galloping. */
  private static final Settings PAPER = new Settings(false, 64, 0);

  void sort(Algorithm algorithm) {
    algorithm.sort(elements, array, 0, length, PAPER);
  }

  void checkSorted() {
    if (elements.runEnd(array, 0, length, false) != length) {
      throw new IllegalStateException("the array is not sorted");
    }
  }
}
