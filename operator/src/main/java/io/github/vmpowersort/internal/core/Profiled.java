package io.github.vmpowersort.internal.core;

import java.util.Objects;

/**
 * For a hot method that only passes a call on. While its compiler is busy, as it is early in a
 * task, HotSpot keeps no profile of a method without a branch. It then never learns where the call
 * goes, and never inlines it.
 */
public final class Profiled {
  private Profiled() {}

  /** Returns the call's receiver, by way of a branch that optimised code no longer has. */
  public static <T> T receiver(T target) {
    return Objects.requireNonNull(target);
  }
}
