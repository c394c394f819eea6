package io.github.vmpowersort.benchmarks.paper;

import io.github.vmpowersort.internal.array.Algorithm;
import io.github.vmpowersort.internal.array.LibrarySort;
import java.util.Locale;

/** The sorts that are compared. */
public enum Sort {
  VM,
  PINGPONG,
  CPYTHON,
  IN_PLACE,
  BOTTOM_UP,
  /** What {@code Powersort.sort} runs: VM Powersort with descending runs and galloping. */
  LIBRARY,
  JDK;

  <A> void run(Input<A> input) {
    switch (this) {
      case VM -> input.sort(Algorithm.VIRTUAL_MEMORY);
      case PINGPONG -> input.sort(Baseline.PINGPONG);
      case CPYTHON -> input.sort(Baseline.CPYTHON);
      case IN_PLACE -> input.sort(Baseline.IN_PLACE);
      case BOTTOM_UP -> BottomUpMergesort.sort(input.elements(), input.array(), input.length());
      case LIBRARY -> LibrarySort.sort(input.elements(), input.array(), 0, input.length());
      default -> input.jdkSort().accept(input.array());
    }
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
