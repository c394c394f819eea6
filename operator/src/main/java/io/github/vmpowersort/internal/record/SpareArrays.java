package io.github.vmpowersort.internal.record;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The slabs of finished sorts, for the next ones where tasks share a JVM. A new array costs its
 * first touch, and under some collectors a copy or two. They are held weakly, so the heap can have
 * them back at any time.
 */
final class SpareArrays {
  private static final List<WeakReference<byte[]>> SPARE = new ArrayList<>();

  private SpareArrays() {}

  /** An array of this length, with any content. */
  static byte[] take(int length) {
    byte[] spare = remove(length);
    return spare == null ? new byte[length] : spare;
  }

  /** The caller must not touch the array again. */
  static synchronized void give(byte[] array) {
    SPARE.add(new WeakReference<>(array));
  }

  /** The latest comes first, so that arrays which nobody needs grow old and are collected. */
  private static synchronized byte @Nullable [] remove(int length) {
    for (int i = SPARE.size() - 1; i >= 0; i--) {
      byte[] array = SPARE.get(i).get();
      if (array == null) {
        SPARE.remove(i);
      } else if (array.length == length) {
        SPARE.remove(i);
        return array;
      }
    }
    return null;
  }
}
