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
      settle(forms.sort(form, exact, bytes, from, to));
      return;
    }
    KeyNormalizer guess = guesses.current();
    if (guess == null || !sortByGuess(guess, bytes, from, to)) {
      quicksort.sort(from, to);
      guesses.learn(null, bytes, entries, from, to);
    }
  }

  /** Returns how many entries tied. */
  private int settle(Ties ties) throws IOException {
    int tied = 0;
    for (int tie = 0; tie < ties.size; tie++) {
      tied += settle(ties.from(tie), ties.to(tie));
    }
    return tied;
  }

  /** Keys that tie are most often equal, which one scan shows. */
  @NotInlined
  private int settle(int from, int to) throws IOException {
    if (to - from <= MAX_INSERTED_TIE) {
      mergesort.insertionSort(entries, from, from + 1, to);
    } else if (scanner.ascendingEnd(from + 1, to) < to) {
      quicksort.sort(from, to);
    }
    return to - from;
  }

  /**
   * Keys must rise strictly from one form to the next. Otherwise equal keys could have different
   * forms, and so have left the order in which they came.
   */
  private boolean sortByGuess(KeyNormalizer guess, byte[] bytes, int from, int to)
      throws IOException {
    Ties ties = forms.sort(guess, false, bytes, from, to);
    int tied = settle(ties);
    int wrong = CONFIRMED;
    int next = from + 1;
    for (int tie = 0; tie <= ties.size && wrong == CONFIRMED; tie++) {
      wrong = confirm(next, tie < ties.size ? ties.from(tie) + 1 : to);
      next = tie < ties.size ? ties.to(tie) : to;
    }
    if (wrong != CONFIRMED) {
      guesses.reject(bytes, entries[wrong - 1], entries[wrong]);
      Arrays.sort(entries, from, to); // entries rise in the order in which their records came
      return false;
    }
    if (tied >= (to - from) / TIED_SHARE_WORTH_A_FIELD) {
      for (int tie = 0; tie < ties.size; tie++) {
        guesses.learn(guess, bytes, entries, ties.from(tie), ties.to(tie));
      }
    }
    return true;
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
