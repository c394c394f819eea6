package io.github.vmpowersort.internal.record;

import java.lang.ref.WeakReference;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The arrays of spans that were given back, and the slabs of finished sorts, for whoever in this
 * JVM next wants one. A new array costs its first touch, and under some collectors a copy or two.
 * They are held weakly, so the heap can have them back at any time.
 */
final class SpareArrays {
  /** No entry is ever removed, so callers keep to few lengths. */
  private static final Map<Integer, Deque<WeakReference<byte[]>>> BY_LENGTH = new HashMap<>();

  private SpareArrays() {}

  /** An array of this length, with any content. */
  static byte[] take(int length) {
    byte[] spare = remove(length);
    return spare == null ? new byte[length] : spare;
  }

  /** The caller must not touch the array again. */
  static synchronized void give(byte[] array) {
    BY_LENGTH
        .computeIfAbsent(array.length, length -> new ArrayDeque<>())
        .push(new WeakReference<>(array));
  }

  /** The latest comes first, so that arrays which nobody needs grow old and are collected. */
  private static synchronized byte @Nullable [] remove(int length) {
    Deque<WeakReference<byte[]>> spare = BY_LENGTH.get(length);
    byte[] array = null;
    while (array == null && spare != null && !spare.isEmpty()) {
      array = spare.pop().get();
    }
    return array;
  }
}
