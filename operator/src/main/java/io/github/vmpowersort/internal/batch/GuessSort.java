package io.github.vmpowersort.internal.batch;

import io.github.vmpowersort.internal.core.NotInlined;
import io.github.vmpowersort.internal.record.Difference;
import io.github.vmpowersort.internal.record.KeyField;
import io.github.vmpowersort.internal.record.Pulse;
import java.io.IOException;
import java.util.Arrays;
import java.util.Objects;

/**
 * A stable sort of entries that only a comparator can order. It sorts by the keys' guessed fields,
 * a digit at a time, and has the comparator sort the last ties and confirm every step between them.
 * That takes about one comparison an entry. Without a guess that holds, it is a quicksort.
 */
final class GuessSort implements StretchSorter {
  private static final int NONE = Integer.MAX_VALUE;

  /** The comparator sorts so few in hardly more calls than it takes to confirm them. */
  private static final int MAX_COMPARED = 3;

  /** Keys that part company one by one would take a pass each; past this they are compared. */
  private static final int MAX_PASSES = 16;

  private final Guesser guesser;
  private final long[] entries;
  private final long[] digits;
  private final PrefixDistribution distribution;
  private final EntryMergesort mergesort;
  private final EntryQuicksort quicksort;
  private final Pulse pulse;
  private final Stride stride;
  private final Difference difference = new Difference();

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
    quicksort = new EntryQuicksort(entries, spare, mergesort, pulse);
    digits = new long[entries.length];
    distribution = new PrefixDistribution(digits, entries, spare, stride);
  }

  @Override
  public boolean isLinear() {
    return guesser.field() != null;
  }

  @Override
  public void sort(byte[] bytes, int from, int to) throws IOException {
    sortByField(guesser, from, to);
  }

  /** Sorts entries that agree in all fields before this one, and lie in the order they came. */
  @NotInlined
  private void sortByField(Guesser level, int from, int to) throws IOException {
    if (level.field() != null) {
      if (sortByDigit(level, 0, 0, from, to)) {
        return;
      }
      level.reject();
      Arrays.sort(entries, from, to); // entries rise in the order in which their records came
    }
    quicksort.sort(from, to);
    level.learn(mergesort.bytes, entries, from, to);
  }

  /**
   * Returns false unless keys rise strictly from one digit to the next. Otherwise equal keys could
   * have different digits, and so have left the order in which they came.
   */
  @NotInlined
  private boolean sortByDigit(Guesser level, int pass, int index, int from, int to)
      throws IOException {
    KeyField field = Objects.requireNonNull(level.field());
    for (int at = from; at < to; at += stride.length()) {
      loadDigits(field, index, at, stride.end(at, to));
    }
    distribution.sort(from, to);
    int at = from;
    while (at >= 0 && at < to) {
      pulse.beat();
      int stop = Math.min(stride.end(at, to), at + Pulse.RECORDS_PER_BEAT);
      at = confirm(level, pass, index, from, at, stop, to);
    }
    return at >= 0;
  }

  @NotInlined
  private void loadDigits(KeyField field, int index, int from, int to) {
    byte[] bytes = mergesort.bytes;
    for (int i = from; i < to; i++) {
      digits[i] = field.digit(bytes, Entry.keyFrom(entries[i]), Entry.keyTo(entries[i]), index);
    }
  }

  /**
   * Does the ties that start before {@code stop}; returns where they end, or -1 unless keys rise.
   */
  @NotInlined
  private int confirm(Guesser level, int pass, int index, int first, int from, int stop, int to)
      throws IOException {
    int start = from;
    while (start < stop) {
      int end = start + 1;
      while (end < to && digits[end] == digits[start]) {
        end++;
      }
      if (end - start > 1 && !sortTie(level, pass, index, start, end)) {
        return -1;
      }
      if (start > first && !mergesort.inverted(entries[start], entries[start - 1])) {
        return -1;
      }
      start = end;
    }
    return start;
  }

  /** Overwrites the digits of these entries, and of no others. */
  @NotInlined
  private boolean sortTie(Guesser level, int pass, int index, int from, int to) throws IOException {
    KeyField field = Objects.requireNonNull(level.field());
    Guesser next = Objects.requireNonNull(level.next());
    boolean few = to - from <= MAX_COMPARED;
    if (field.continuesAfter(digits[from])) {
      if (few || pass + 1 == MAX_PASSES) {
        mergesort.sort(from, to);
        return true;
      }
      int differing = firstDifferingDigit(field, index + 1, from, to);
      if (differing != NONE) {
        return sortByDigit(level, pass + 1, differing, from, to);
      }
    }
    if (few && next.field() != null) {
      mergesort.sort(from, to);
    } else {
      sortByField(next, from, to);
    }
    return true;
  }

  /** Among keys that agree in the digits before {@code least}. */
  @NotInlined
  private int firstDifferingDigit(KeyField field, int least, int from, int to) {
    byte[] bytes = mergesort.bytes;
    int keyFrom = Entry.keyFrom(entries[from]);
    int keyTo = Entry.keyTo(entries[from]);
    int index = NONE;
    for (int i = from + 1; i < to && index > least; i++) {
      long other = entries[i];
      if (field.differ(
          bytes, keyFrom, keyTo, bytes, Entry.keyFrom(other), Entry.keyTo(other), difference)) {
        index = Math.min(index, difference.index());
      }
    }
    return index;
  }
}
