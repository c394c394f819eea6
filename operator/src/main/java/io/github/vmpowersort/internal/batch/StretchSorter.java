package io.github.vmpowersort.internal.batch;

import io.github.vmpowersort.internal.core.NotInlined;
import io.github.vmpowersort.internal.core.Pulse;
import io.github.vmpowersort.internal.order.Guesses;
import io.github.vmpowersort.internal.order.LiveOrder;
import io.github.vmpowersort.key.KeyNormalizer;
import io.github.vmpowersort.key.KeyOrder;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A stable sort of a stretch of entries that has no order worth keeping. Where keys have a form, a
 * radix sort does it, and comparisons settle the ties. A guessed form is used in the same way, and
 * the comparator then confirms each step between the ties. Without either, it is a quicksort.
 */
final class StretchSorter {
  /** A guess learns a further field only if at least this part of the keys tie without it. */
  private static final int TIED_SHARE_WORTH_A_FIELD = 32;

  /**
   * A guess that misleads is cut back, and the stretch tried again, up to this many times in all.
   */
  private static final int MAX_TRIES = 3;

  /** The comparator sorts fewer than this in hardly more calls than it takes to confirm them. */
  private static final int MIN_GUESSED_TIE = 16;

  private static final int MAX_INSERTED_TIE = 4;
  private static final int CONFIRMED = -1;

  private final @Nullable KeyNormalizer form;
  private final boolean exact;
  private final Guesses guesses;
  private final long[] entries;
  private final FormSort forms;
  private final RunScanner scanner;
  private final EntryMergesort mergesort;
  private final EntryQuicksort quicksort;
  private final Pulse pulse;
  private final Stride stride;

  StretchSorter(
      LiveOrder order,
      long[] entries,
      FormSort forms,
      RunScanner scanner,
      EntryMergesort mergesort,
      EntryQuicksort quicksort,
      Pulse pulse,
      Stride stride) {
    form = order.toAudit().normalizer();
    exact = order.toAudit().kind() == KeyOrder.Kind.EXACT;
    guesses = order.guesses();
    this.entries = entries;
    this.forms = forms;
    this.scanner = scanner;
    this.mergesort = mergesort;
    this.quicksort = quicksort;
    this.pulse = pulse;
    this.stride = stride;
  }

  /** Whether it is likely to take time in proportion to a stretch's length. */
  boolean isLinear() {
    return form != null || guesses.current() != null;
  }

  /** For a handful of entries, on which a guess would save nothing. */
  void sortTiny(byte[] bytes, int to) throws IOException {
    if (form != null) {
      sort(bytes, 0, to);
    } else {
      mergesort.insertionSort(entries, 0, scanner.takeRun(0, to), to);
    }
  }

  @NotInlined
  void sort(byte[] bytes, int from, int to) throws IOException {
    if (form != null) {
      Ties ties = forms.sort(form, exact, bytes, from, to);
      for (int tie = 0; tie < ties.size; tie++) {
        settle(ties.from(tie), ties.to(tie));
      }
      return;
    }
    for (int tries = 0; tries < MAX_TRIES; tries++) {
      KeyNormalizer guess = guesses.current();
      if (guess != null && sortByGuess(guess, bytes, from, to)) {
        return;
      }
    }
    quicksort.sort(from, to);
    guesses.learn(null, bytes, entries, from, to);
  }

  /** Keys that tie are most often equal, which one scan shows. */
  @NotInlined
  private void settle(int from, int to) throws IOException {
    if (to - from <= MAX_INSERTED_TIE) {
      mergesort.insertionSort(entries, from, from + 1, to);
    } else if (scanner.ascendingEnd(from + 1, to) < to) {
      quicksort.sort(from, to);
    }
  }

  /**
   * Keys must rise strictly from one form to the next. Otherwise equal keys could have different
   * forms, and so have left the order in which they came.
   */
  @NotInlined
  private boolean sortByGuess(KeyNormalizer guess, byte[] bytes, int from, int to)
      throws IOException {
    Ties ties = forms.sort(guess, false, bytes, from, to);
    boolean learns = ties.entries() >= (to - from) / TIED_SHARE_WORTH_A_FIELD;
    int next = from + 1;
    int wrong = CONFIRMED;
    for (int tie = 0; tie < ties.size && wrong == CONFIRMED; tie++) {
      int start = ties.from(tie);
      int end = ties.to(tie);
      KeyNormalizer better = end - start < MIN_GUESSED_TIE ? null : guesses.refinementOf(guess);
      if (better != null) {
        ties = ties.detached(); // since the sort within would overwrite them
      }
      if (better == null || !sortByGuess(better, bytes, start, end)) {
        settle(start, end);
        if (learns) {
          guesses.learn(guess, bytes, entries, start, end);
        }
      }
      wrong = confirm(next, start + 1);
      next = end;
    }
    wrong = wrong == CONFIRMED ? confirm(next, to) : wrong;
    if (wrong != CONFIRMED) {
      guesses.reject(bytes, entries[wrong - 1], entries[wrong]);
      Arrays.sort(entries, from, to); // entries rise in the order in which their records came
    }
    return wrong == CONFIRMED;
  }

  /** Returns the first of these entries that is no greater than the one before it, if any. */
  @NotInlined
  private int confirm(int from, int to) throws IOException {
    int wrong = CONFIRMED;
    for (int at = from, stop; at < to && wrong == CONFIRMED; at = stop) {
      stop = Math.min(stride.end(at, to), at + Pulse.RECORDS_PER_BEAT);
      if ((at ^ stop) >= Pulse.RECORDS_PER_BEAT) {
        pulse.beat();
      }
      wrong = firstNotGreater(at, stop);
    }
    return wrong;
  }

  @NotInlined
  private int firstNotGreater(int from, int to) {
    for (int i = from; i < to; i++) {
      if (!mergesort.inverted(entries[i], entries[i - 1])) {
        return i;
      }
    }
    return CONFIRMED;
  }
}
