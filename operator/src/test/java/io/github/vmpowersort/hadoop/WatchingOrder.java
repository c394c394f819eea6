package io.github.vmpowersort.hadoop;

import java.util.LongSummaryStatistics;
import org.apache.hadoop.io.WritableComparator;

/** A user's comparator, which lets a test look on while records are merged. */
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

  /** Flushes a task that has this order, and looks at its disk every so many calls. */
  static long mostBytesOnDiskInFlush(MapRig rig, int everyCalls) throws Exception {
    LongSummaryStatistics used = new LongSummaryStatistics();
    watch(everyCalls, () -> used.accept(rig.bytesOnDisk()));
    try {
      rig.flush();
    } finally {
      stopWatching();
    }
    return used.getMax();
  }

  @Override
  public int compare(byte[] left, int i, int leftLength, byte[] right, int j, int rightLength) {
    if (++calls % period == 0) {
      watcher.run();
    }
    return compareBytes(left, i, leftLength, right, j, rightLength);
  }
}
