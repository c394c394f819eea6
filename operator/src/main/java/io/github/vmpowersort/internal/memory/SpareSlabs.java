package io.github.vmpowersort.internal.memory;

import java.lang.ref.WeakReference;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/**
 * The arrays of finished sorts, for the next sort in this JVM. Without them, a JVM that runs task
 * after task grows by a buffer for each, until a full collection. They are held weakly, so the heap
 * can have them back at any time.
 */
final class SpareSlabs {
  /** The latest comes first, so that arrays which nobody needs grow old and are collected. */
  private static final Deque<WeakReference<byte[]>> SPARE = new ArrayDeque<>();

  private SpareSlabs() {}

  /** An array of this length, with any content. */
  static byte[] take(int length) {
    byte[] spare = remove(length);
    return spare == null ? new byte[length] : spare;
  }

  /** Nobody may look at the array again. */
  static synchronized void give(byte[] array) {
    SPARE.push(new WeakReference<>(array));
  }

  private static synchronized byte @Nullable [] remove(int length) {
    for (Iterator<WeakReference<byte[]>> spare = SPARE.iterator(); spare.hasNext(); ) {
      byte[] array = spare.next().get();
      if (array == null) {
        spare.remove();
      } else if (array.length == length) {
        spare.remove();
        return array;
      }
    }
    return null;
  }
}
