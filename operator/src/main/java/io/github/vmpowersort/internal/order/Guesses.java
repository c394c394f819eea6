package io.github.vmpowersort.internal.order;

import io.github.vmpowersort.internal.run.Entry;
import io.github.vmpowersort.key.KeyNormalizer;
import org.jspecify.annotations.Nullable;

/**
 * Guesses a normalized form from how a comparator has sorted some keys. The sort has the comparator
 * confirm whatever it does by a guess, so a wrong one costs time and changes no result.
 *
 * <p>Keys are given as {@link Entry entries} of a batch. One thread at a time teaches it, and any
 * may ask for the current guess.
 */
public interface Guesses {
  /** Never guesses. */
  Guesses NONE = new Guesses() {};

  /** A form that is safe on any bytes and has no state, or null. */
  default @Nullable KeyNormalizer current() {
    return null;
  }

  /** A form that tells apart more keys than {@code tried}, if one has been learnt since. */
  default @Nullable KeyNormalizer refinementOf(KeyNormalizer tried) {
    return null;
  }

  /** Shows sorted keys that have equal forms under {@code tried}, or any keys if that is null. */
  default void learn(
      @Nullable KeyNormalizer tried, byte[] bytes, long[] entries, int from, int to) {}

  /** Shows two keys with different forms under the current guess, which the comparator denies. */
  default void reject(byte[] bytes, long first, long second) {}
}
