package io.github.vmpowersort.internal.batch;

import io.github.vmpowersort.internal.guess.Candidates;
import io.github.vmpowersort.internal.guess.Field;
import io.github.vmpowersort.internal.record.Difference;
import io.github.vmpowersort.internal.record.KeyField;
import io.github.vmpowersort.internal.record.OpaqueOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Picks the field that best explains how a comparator has sorted some keys. The {@link #next}
 * guesser does the same for keys that agree in that field. A field that has failed is dropped, and
 * after a few of those it gives up, which bounds the work that one guesser can waste.
 */
final class Guesser {
  private static final int MAX_REJECTIONS = 24;

  /** Fewer neighbours than this agree with too many fields by chance. */
  private static final int MIN_SAMPLE = 16;

  private static final int MAX_SAMPLE = 64;

  final OpaqueOrder order;
  private final @Nullable Field previous;
  private final int fieldsBefore;
  private @Nullable List<Candidate> candidates;
  private @Nullable Candidate chosen;
  private @Nullable Guesser next;
  private int rejections;
  private long seen;
  private long sampled;

  Guesser(OpaqueOrder order) {
    this(order, null, 0);
  }

  private Guesser(OpaqueOrder order, @Nullable Field previous, int fieldsBefore) {
    this.order = order;
    this.previous = previous;
    this.fieldsBefore = fieldsBefore;
  }

  @Nullable KeyField field() {
    return chosen == null ? null : chosen.field;
  }

  /** Null until there is a {@link #field}. */
  @Nullable Guesser next() {
    return next;
  }

  /** Drops the field, and all that were guessed after it. */
  void reject() {
    if (candidates != null) {
      candidates.remove(chosen);
    }
    rejections++;
    chosen = null;
    next = null;
    seen = 0;
    sampled = 0;
    order.keepGuesses(fieldsBefore);
  }

  /** Looks at entries that the comparator has sorted, while there is no {@link #field}. */
  void learn(byte[] bytes, long[] entries, int from, int to) {
    seen += to - from;
    // While no field tells any keys apart, look less and less often.
    int doublings = Long.SIZE - Long.numberOfLeadingZeros(seen);
    if (sampled < (long) MIN_SAMPLE * doublings
        && rejections < MAX_REJECTIONS
        && fieldsBefore < OpaqueOrder.MAX_GUESSES
        && !areSame(bytes, entries[from], entries[to - 1])) {
      int step = (to - from + MAX_SAMPLE - 1) / MAX_SAMPLE;
      long[] sample = new long[(to - from - 1) / step + 1];
      for (int i = 0; i < sample.length; i++) {
        sample[i] = entries[from + i * step];
      }
      choose(bytes, sample);
    }
  }

  private static boolean areSame(byte[] bytes, long one, long other) {
    return Arrays.equals(
        bytes,
        Entry.keyFrom(one),
        Entry.keyTo(one),
        bytes,
        Entry.keyFrom(other),
        Entry.keyTo(other));
  }

  private void choose(byte[] bytes, long[] sample) {
    List<Candidate> left = new ArrayList<>();
    Difference difference = new Difference();
    Candidate best = null;
    for (Candidate candidate : candidates == null ? candidatesFor(bytes, sample) : candidates) {
      if (candidate.explains(bytes, sample, difference)) {
        left.add(candidate);
        best = candidate.rises > (best == null ? 0 : best.rises) ? candidate : best;
      }
    }
    candidates = left;
    sampled += sample.length - 1;
    if (best != null && sampled >= MIN_SAMPLE) {
      chosen = best;
      next = new Guesser(order, best.field, fieldsBefore + 1);
      order.addGuess(best.field);
    }
  }

  /** The longest key has the most fields to show. */
  private List<Candidate> candidatesFor(byte[] bytes, long[] sample) {
    long longest = sample[0];
    for (long entry : sample) {
      longest = Entry.keyLength(entry) > Entry.keyLength(longest) ? entry : longest;
    }
    List<Candidate> all = new ArrayList<>();
    for (Field field :
        Candidates.of(bytes, Entry.keyFrom(longest), Entry.keyTo(longest), previous)) {
      all.add(new Candidate(field));
    }
    return all;
  }

  private static final class Candidate {
    final Field field;

    /** How often it has told a sampled key from the next. */
    int rises;

    Candidate(Field field) {
      this.field = field;
    }

    /** False if it would put some of these the other way round. */
    boolean explains(byte[] bytes, long[] sorted, Difference difference) {
      for (int i = 1; i < sorted.length; i++) {
        int from = Entry.keyFrom(sorted[i - 1]);
        int to = Entry.keyTo(sorted[i - 1]);
        if (field.differ(
            bytes, from, to, bytes, Entry.keyFrom(sorted[i]), Entry.keyTo(sorted[i]), difference)) {
          if (!difference.rises()) {
            return false;
          }
          rises++;
        }
      }
      return true;
    }
  }
}
