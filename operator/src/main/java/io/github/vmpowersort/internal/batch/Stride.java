package io.github.vmpowersort.internal.batch;

/**
 * How many entries one call of an inner loop takes: few in a task's first batches, and then all.
 *
 * <p>HotSpot interprets a loop for 60,000 turns and then compiles it twice, once for the running
 * call and once for later ones. A method that is called often with little to do is compiled sooner,
 * and only once.
 */
public final class Stride {
  /** Beyond about 60 turns a call, a method's loop gets hot before its calls do. */
  private static final int SHORT = 32;

  /** More than any batch has, and safe to add to an index. */
  private static final int WHOLE = 1 << 30;

  /** Enough for each loop to be queued for the optimising compiler, even on a busy core. */
  private static final int WARM_UP_ENTRIES = 1 << 18;

  private int coldEntries = WARM_UP_ENTRIES;

  /** Kept, since a branch in its place would have the callers compiled again once it turned. */
  private int length = SHORT;

  /** Where the call that starts at {@code from} ends. */
  int end(int from, int to) {
    return Math.min(to, from + length());
  }

  int length() {
    return length;
  }

  /** Takes note that this many entries have been sorted. */
  public void advance(int entries) {
    coldEntries = Math.max(0, coldEntries - entries);
    length = coldEntries > 0 ? SHORT : WHOLE;
  }
}
