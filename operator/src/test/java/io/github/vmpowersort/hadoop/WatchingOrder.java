package io.github.vmpowersort.hadoop;

import org.apache.hadoop.io.WritableComparator;

/** A user's comparator, which keeps the last merge on one thread and lets a test look on. */
final class WatchingOrder extends WritableComparator {
  private static volatile Runnable watcher = () -> {};
  private static volatile int period = 1;
  private int calls;

  static void watch(int everyCalls, Runnable newWatcher) {
    period = everyCalls;
    watcher = newWatcher;
  }

  static void stopWatching() {
    watcher = () -> {};
  }

  @Override
  public int compare(byte[] left, int i, int leftLength, byte[] right, int j, int rightLength) {
    if (++calls % period == 0) {
      watcher.run();
    }
    return compareBytes(left, i, leftLength, right, j, rightLength);
  }
}
