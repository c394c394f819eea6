package io.github.vmpowersort.formats.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Chooses the keys at which one partition ends and the next begins. */
public final class SplitPoints {
  private SplitPoints() {}

  /**
   * Returns fewer than {@code partitions} strictly ascending, non-empty keys that cut the samples
   * into even parts. Equal keys are never parted; what a frequent key leaves is shared out anew.
   */
  public static List<byte[]> choose(List<byte[]> samples, int partitions) {
    byte[][] keys = samples.toArray(new byte[0][]);
    Arrays.sort(keys, Arrays::compareUnsigned);
    List<byte[]> points = new ArrayList<>();
    int from = 0;
    for (int left = partitions; left > 1 && from < keys.length; left--) {
      int cut = nearestChange(keys, from, from + (keys.length - from) / left);
      if (cut == keys.length) {
        break;
      }
      // The shortest key that lies above the one before the cut keeps the configuration small.
      points.add(Arrays.copyOf(keys[cut], Arrays.mismatch(keys[cut - 1], keys[cut]) + 1));
      from = cut;
    }
    return points;
  }

  /** Returns an index above {@code from} at which the key changes, or the end if there is none. */
  private static int nearestChange(byte[][] keys, int from, int ideal) {
    int before = ideal;
    while (before > from && Arrays.equals(keys[before - 1], keys[ideal])) {
      before--;
    }
    int after = ideal + 1;
    while (after < keys.length && Arrays.equals(keys[after], keys[ideal])) {
      after++;
    }
    boolean beforeIsBetter = after == keys.length || ideal - before <= after - ideal;
    return before > from && beforeIsBetter ? before : after;
  }
}
