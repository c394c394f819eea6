package io.github.vmpowersort.internal.batch;

import io.github.vmpowersort.internal.core.NotInlined;
import io.github.vmpowersort.internal.core.Pulse;
import java.io.IOException;

/**
 * A stable quicksort of entries, for keys that only a comparator can order. It calls the comparator
 * a little more often than a mergesort, but no call waits for the answer before it, and the pivot
 * need be read only once. Repeated keys are set aside early.
 *
 * <p>What is short, nearly in order or hard to split goes to the mergesort, so the worst case stays
 * within O(n lg n). Whatever the comparator answers, each entry is kept exactly once.
 *
 * <p>It splits two ways only: a third side leaves the comparator's own branches as they are, and
 * makes each split much slower.
 */
final class EntryQuicksort {
  private static final int MAX_MERGESORT = 32;
  private static final int MAX_SAMPLE = 31;

  /** A smaller sample is too often in order by chance. */
  private static final int MIN_TELLING_SAMPLE = 5;

  /** A split is bad if it takes less than this part off a stretch. */
  private static final int LEAST_SHARE = 8;

  private static final int MAX_BAD_SPLITS = 4;

  private static final long NO_BOUND = -1;

  private final long[] entries;
  private final long[] spare;
  private final EntryMergesort mergesort;
  private final Pulse pulse;
  private final long[] sample = new long[MAX_SAMPLE];

  EntryQuicksort(long[] entries, long[] spare, EntryMergesort mergesort, Pulse pulse) {
    this.entries = entries;
    this.spare = spare;
    this.mergesort = mergesort;
    this.pulse = pulse;
  }

  void sort(int from, int to) throws IOException {
    sort(from, to, NO_BOUND, 0);
  }

  /** No key of the stretch is greater than that of {@code bound}. */
  @NotInlined
  private void sort(int from, int to, long bound, int badSplits) throws IOException {
    int size = to - from <= MAX_MERGESORT || badSplits == MAX_BAD_SPLITS ? 0 : takeSample(from, to);
    if (size == 0 || cameInOrder(size)) {
      mergesort.sort(from, to);
      return;
    }
    long pivot = sample[size / 2];
    int longestGoodSide = to - from - (to - from) / LEAST_SHARE;
    // No key would be greater than such a pivot, but those that equal it are done.
    boolean pivotIsGreatest = bound != NO_BOUND && !mergesort.inverted(bound, pivot);
    int middle = split(from, to, pivot, pivotIsGreatest);
    sort(from, middle, pivot, badSplits + (middle - from > longestGoodSide ? 1 : 0));
    if (!pivotIsGreatest) {
      sort(middle, to, bound, badSplits + (to - middle > longestGoodSide ? 1 : 0));
    }
  }

  /** Sorts an odd number of evenly spaced entries into {@link #sample}, and returns that number. */
  private int takeSample(int from, int to) {
    int size = Math.min(MAX_SAMPLE, (int) Math.sqrt(to - from) / 2 | 1);
    int step = (to - from) / size;
    for (int i = 0; i < size; i++) {
      addToSample(entries[from + step / 2 + i * step], i);
    }
    return size;
  }

  @NotInlined
  private void addToSample(long entry, int size) {
    int low = 0;
    for (int high = size; low < high; ) {
      int middle = (low + high) >>> 1;
      if (mergesort.inverted(sample[middle], entry)) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    System.arraycopy(sample, low, sample, low + 1, size - low);
    sample[low] = entry;
  }

  /**
   * Whether the sample's keys rose or fell throughout, which saves a mergesort many calls. Entries
   * rise in the order in which their records came.
   */
  private boolean cameInOrder(int size) {
    int rises = 0;
    for (int i = 1; i < size; i++) {
      rises += sample[i - 1] < sample[i] ? 1 : 0;
    }
    return size >= MIN_TELLING_SAMPLE && (rises == 0 || rises == size - 1);
  }

  /**
   * Moves the entries that are greater than the pivot to the end, and if asked also those that
   * equal it. Returns where they start. Both sides keep their order.
   */
  private int split(int from, int to, long pivot, boolean withEqual) throws IOException {
    int moved = 0;
    for (int at = from; at < to; at += Pulse.RECORDS_PER_BEAT) {
      pulse.beat();
      int end = Math.min(to, at + Pulse.RECORDS_PER_BEAT);
      moved = withEqual ? moveNotLess(at, end, pivot, moved) : moveGreater(at, end, pivot, moved);
    }
    System.arraycopy(spare, 0, entries, to - moved, moved);
    return to - moved;
  }

  // Each entry is written to both sides, and one of them keeps it. With a single, fixed test of the
  // answer, the compiler can take the branches out of a simple comparator too. So there are two
  // loops.

  @NotInlined
  private int moveGreater(int from, int to, long pivot, int movedBefore) {
    int moved = movedBefore;
    for (int at = from; at < to; at++) {
      long entry = entries[at];
      entries[at - moved] = entry;
      spare[moved] = entry;
      moved += mergesort.inverted(entry, pivot) ? 1 : 0;
    }
    return moved;
  }

  @NotInlined
  private int moveNotLess(int from, int to, long pivot, int movedBefore) {
    int moved = movedBefore;
    for (int at = from; at < to; at++) {
      long entry = entries[at];
      entries[at - moved] = entry;
      spare[moved] = entry;
      moved += mergesort.inverted(pivot, entry) ? 0 : 1;
    }
    return moved;
  }
}
