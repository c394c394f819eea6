package io.github.vmpowersort.internal.batch;

import io.github.vmpowersort.internal.core.NotInlined;
import io.github.vmpowersort.internal.record.FirstField;
import io.github.vmpowersort.internal.record.OpaqueOrder;
import io.github.vmpowersort.internal.record.Pulse;
import java.io.IOException;
import java.util.Arrays;

/**
 * A stable sort of entries that only a comparator can order. It sorts by a guess at the keys'
 * {@link FirstField}, and has the comparator sort the ties and confirm every step between them.
 * That takes about one comparison an entry. Without a guess that holds, it is a mergesort.
 */
final class GuessSort implements StretchSorter {
  private static final int RECORDS_PER_BEAT = 2048;

  private final OpaqueOrder order;
  private final Guesser guesser;
  private final long[] entries;
  private final long[] prefixes;
  private final PrefixDistribution distribution;
  private final EntryMergesort mergesort;
  private final Pulse pulse;
  private final Stride stride;

  GuessSort(
      Guesser guesser,
      long[] entries,
      long[] spare,
      EntryMergesort mergesort,
      Pulse pulse,
      Stride stride) {
    this.stride = stride;
    this.guesser = guesser;
    this.entries = entries;
    this.mergesort = mergesort;
    this.pulse = pulse;
    order = guesser.order;
    prefixes = new long[entries.length];
    distribution = new PrefixDistribution(prefixes, entries, spare, stride);
  }

  @Override
  public boolean isLinear() {
    return order.guess() != null;
  }

  @Override
  public void sort(byte[] bytes, int from, int to) throws IOException {
    FirstField guess = order.guess();
    if (guess != null) {
      for (int at = from; at < to; at += stride.length()) {
        loadPrefixes(guess, bytes, at, stride.end(at, to));
      }
      distribution.sort(from, to);
      if (finishByComparing(from, to)) {
        return;
      }
      guesser.reject(guess);
      Arrays.sort(entries, from, to); // entries rise in the order in which their records came
    }
    mergesort.sort(from, to);
    guesser.learn(bytes, entries, from, to);
  }

  @NotInlined
  private void loadPrefixes(FirstField guess, byte[] bytes, int from, int to) {
    for (int i = from; i < to; i++) {
      prefixes[i] = guess.prefix(bytes, Entry.keyFrom(entries[i]), Entry.keyLength(entries[i]));
    }
  }

  /**
   * Keys must rise strictly from one prefix to the next. Otherwise equal keys could have different
   * prefixes, and so have left the order in which they came.
   */
  private boolean finishByComparing(int from, int to) throws IOException {
    int at = from;
    while (at >= 0 && at < to) {
      pulse.beat();
      at = confirm(from, at, Math.min(stride.end(at, to), at + RECORDS_PER_BEAT), to);
    }
    return at >= 0;
  }

  /** Does the ties that start before {@code stop}; returns where they end, or -1 if keys fall. */
  @NotInlined
  private int confirm(int first, int from, int stop, int to) throws IOException {
    int start = from;
    while (start < stop) {
      int end = start + 1;
      while (end < to && prefixes[end] == prefixes[start]) {
        end++;
      }
      if (end - start > 1) {
        mergesort.sort(start, end);
      }
      if (start > first && !mergesort.inverted(entries[start], entries[start - 1])) {
        return -1;
      }
      start = end;
    }
    return start;
  }
}
