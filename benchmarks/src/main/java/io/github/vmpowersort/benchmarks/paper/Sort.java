package io.github.vmpowersort.benchmarks.paper;

import io.github.vmpowersort.internal.array.Algorithm;
import io.github.vmpowersort.internal.array.Settings;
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
      case VM -> input.sort(Algorithm.VIRTUAL_MEMORY, Settings.PAPER);
      case PINGPONG -> input.sort(Algorithm.PINGPONG, Settings.PAPER);
      case CPYTHON -> input.sort(Algorithm.CPYTHON, Settings.PAPER);
      case IN_PLACE -> input.sort(Algorithm.IN_PLACE, Settings.PAPER);
      case BOTTOM_UP -> BottomUpMergesort.sort(input.elements(), input.array(), input.length());
      case LIBRARY -> input.sort(Algorithm.VIRTUAL_MEMORY, Settings.ADAPTIVE);
      default -> input.jdkSort().accept(input.array());
    }
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
