package io.github.vmpowersort.internal.batch;

import io.github.vmpowersort.internal.record.FirstField;
import io.github.vmpowersort.internal.record.OpaqueOrder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;

/**
 * Picks the {@link FirstField} that best explains how a comparator has sorted some keys. A guess
 * that has failed once is never tried again, which bounds the work that guesses can waste.
 */
final class Guesser {
  /** Fewer neighbours than this agree with too many guesses by chance. */
  private static final int MIN_SAMPLE = 16;

  private static final int MAX_SAMPLE = 64;

  final OpaqueOrder order;
  private final List<FirstField> candidates = new ArrayList<>(FirstField.ALL);
  private final Map<FirstField, Integer> rises = new HashMap<>();
  private long sampled;
  private long stretches;

  Guesser(OpaqueOrder order) {
    this.order = order;
  }

  void reject(FirstField guess) {
    candidates.remove(guess);
    order.setGuess(null);
    rises.clear();
    sampled = 0;
    stretches = 0;
  }

  /** Looks at entries that the comparator has sorted. */
  void learn(byte[] bytes, long[] entries, int from, int to) {
    // While no guess tells any keys apart, look less and less often.
    if (Long.bitCount(++stretches) > 1 && sampled >= MIN_SAMPLE) {
      return;
    }
    int step = (to - from + MAX_SAMPLE - 1) / MAX_SAMPLE;
    sampled += (to - from - 1) / step;
    FirstField best = null;
    int most = 0;
    for (Iterator<FirstField> each = candidates.iterator(); each.hasNext(); ) {
      FirstField field = each.next();
      int count = countRises(field, bytes, entries, from, to, step);
      if (count < 0) {
        each.remove();
        continue;
      }
      int total = rises.getOrDefault(field, 0) + count;
      rises.put(field, total);
      if (total > most) {
        best = field;
        most = total;
      }
    }
    order.setGuess(sampled >= MIN_SAMPLE ? best : null);
  }

  /** How often the field rises from one sampled key to the next, or -1 if it ever falls. */
  private static int countRises(
      FirstField field, byte[] bytes, long[] entries, int from, int to, int step) {
    int count = 0;
    long previous = 0;
    for (int i = from; i < to; i += step) {
      long prefix = field.prefix(bytes, Entry.keyFrom(entries[i]), Entry.keyLength(entries[i]));
      if (i > from && prefix != previous) {
        if (prefix < previous) {
          return -1;
        }
        count++;
      }
      previous = prefix;
    }
    return count;
  }
}
