package io.github.vmpowersort.internal.guess;

import io.github.vmpowersort.internal.order.Comparisons;
import io.github.vmpowersort.internal.run.Entry;
import io.github.vmpowersort.key.KeyComparator;
import io.github.vmpowersort.key.KeyOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Picks the field that best explains how a comparator has sorted some keys. A field that has failed
 * is dropped, and after a few of those it gives up, which bounds the work that it can waste.
 */
final class FieldSearch {
  private static final int MAX_REJECTIONS = 24;

  /** Fewer neighbours than this agree with too many fields by chance. */
  private static final int MIN_SAMPLE = 16;

  private static final int MAX_SAMPLE = 64;

  private final @Nullable Field previous;
  private @Nullable List<Candidate> candidates;
  private @Nullable Candidate chosen;
  private int rejections;
  private long seen;
  private long sampled;

  /** The comparator is thought to look at {@code previous} just before. */
  FieldSearch(@Nullable Field previous) {
    this.previous = previous;
  }

  Field chosen() {
    return Objects.requireNonNull(chosen).field;
  }

  void reject() {
    Objects.requireNonNull(candidates).remove(chosen);
    rejections++;
    chosen = null;
    seen = 0;
    sampled = 0;
  }

  /**
   * Looks at entries that the comparator has sorted, and returns a field once it is sure enough.
   */
  @Nullable Field learn(byte[] bytes, long[] entries, int from, int to) {
    seen += to - from;
    // While no field tells any keys apart, look less and less often.
    int doublings = Long.SIZE - Long.numberOfLeadingZeros(seen);
    if (sampled < (long) MIN_SAMPLE * doublings
        && rejections < MAX_REJECTIONS
        && !areSame(bytes, entries[from], entries[to - 1])) {
      int step = (to - from + MAX_SAMPLE - 1) / MAX_SAMPLE;
      long[] sample = new long[(to - from - 1) / step + 1];
      for (int i = 0; i < sample.length; i++) {
        sample[i] = entries[from + i * step];
      }
      choose(bytes, sample);
    }
    return chosen == null ? null : chosen.field;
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

  /** Compares two entries by one field alone. */
  static int compare(Field field, byte[] bytes, long left, long right) {
    return Entry.compare(Comparisons.of(KeyOrder.exact(field)), bytes, left, right);
  }

  private void choose(byte[] bytes, long[] sample) {
    List<Candidate> left = new ArrayList<>();
    Candidate best = null;
    for (Candidate candidate : candidates == null ? candidatesFor(bytes, sample) : candidates) {
      if (candidate.explains(bytes, sample)) {
        left.add(candidate);
        best = candidate.rises > (best == null ? 0 : best.rises) ? candidate : best;
      }
    }
    candidates = left;
    sampled += sample.length - 1;
    chosen = sampled >= MIN_SAMPLE ? best : null;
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
    boolean explains(byte[] bytes, long[] sorted) {
      // Forms that agree as far as the sort would look count as equal.
      KeyComparator byField = Comparisons.of(KeyOrder.prefix(field, FieldSearch::equal));
      for (int i = 1; i < sorted.length; i++) {
        int sign = Entry.compare(byField, bytes, sorted[i - 1], sorted[i]);
        if (sign > 0) {
          return false;
        }
        rises += sign < 0 ? 1 : 0;
      }
      return true;
    }
  }

  @SuppressWarnings("UnusedVariable") // it has the shape of a comparator
  private static int equal(
      byte[] left, int leftFrom, int leftLength, byte[] right, int rightFrom, int rightLength) {
    return 0;
  }
}
