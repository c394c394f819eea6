package io.github.vmpowersort.internal.batch;

import io.github.vmpowersort.internal.core.NotInlined;
import io.github.vmpowersort.internal.core.Pulse;
import java.io.IOException;

/**
 * Finds the runs that entries have, at one comparison each. A descending run is turned round, and
 * so first is each group of equal keys in it, which thus keeps its order: 3a 3b 2 1a 1b becomes 3b
 * 3a 2 1b 1a, and then 1a 1b 2 3a 3b.
 */
final class RunScanner {
  private final long[] entries;
  private final EntryMergesort order;
  private final Pulse pulse;
  private final Stride stride;

  /** Where the latest group of equal keys in a descending run starts. */
  private int equalFrom;

  /** The answer that ended the last {@link #extendEqual}. */
  private int sign;

  RunScanner(long[] entries, EntryMergesort order, Pulse pulse, Stride stride) {
    this.entries = entries;
    this.order = order;
    this.pulse = pulse;
    this.stride = stride;
  }

  /** Leaves the run at {@code start} ascending, and returns where it ends. */
  @NotInlined
  int takeRun(int start, int to) throws IOException {
    int end = start + 1;
    for (int stop = end; end == stop && end < to; ) {
      stop = nextStop(end, to);
      end = extendEqual(end, stop);
    }
    if (end == to) {
      return to;
    }
    if (sign < 0) {
      return ascendingEnd(end + 1, to);
    }
    reverse(start, end);
    equalFrom = end++;
    for (int stop = end; end == stop && end < to; ) {
      stop = nextStop(end, to);
      end = extendDescending(end, stop);
    }
    reverse(equalFrom, end);
    reverse(start, end);
    return end;
  }

  /** The first entry from {@code from} on that must precede the one before it, or {@code to}. */
  @NotInlined
  int ascendingEnd(int from, int to) throws IOException {
    int end = from;
    for (int stop = end; end == stop && end < to; ) {
      stop = nextStop(end, to);
      end = extendAscending(end, stop);
    }
    return end;
  }

  @NotInlined
  private int nextStop(int from, int to) throws IOException {
    int stop = Math.min(stride.end(from, to), from + Pulse.RECORDS_PER_BEAT);
    if ((from ^ stop) >= Pulse.RECORDS_PER_BEAT) {
      pulse.beat();
    }
    return stop;
  }

  @NotInlined
  private int extendEqual(int from, int to) {
    int end = from;
    while (end < to && (sign = order.compare(entries[end - 1], entries[end])) == 0) {
      end++;
    }
    return end;
  }

  @NotInlined
  private int extendAscending(int from, int to) {
    int end = from;
    while (end < to && !order.inverted(entries[end - 1], entries[end])) {
      end++;
    }
    return end;
  }

  @NotInlined
  private int extendDescending(int from, int to) {
    int end = from;
    for (; end < to; end++) {
      int step = order.compare(entries[end - 1], entries[end]);
      if (step < 0) {
        break;
      }
      if (step > 0) {
        if (end - equalFrom > 1) {
          reverse(equalFrom, end);
        }
        equalFrom = end;
      }
    }
    return end;
  }

  @NotInlined
  private void reverse(int from, int to) {
    for (int low = from, high = to - 1; low < high; low++, high--) {
      long entry = entries[low];
      entries[low] = entries[high];
      entries[high] = entry;
    }
  }
}
