package io.github.vmpowersort.hadoop.internal.shuffle;

import io.github.vmpowersort.internal.core.Bytes;
import io.github.vmpowersort.internal.order.Comparisons;
import io.github.vmpowersort.internal.order.Guesses;
import io.github.vmpowersort.internal.order.LiveOrder;
import io.github.vmpowersort.internal.run.Entry;
import io.github.vmpowersort.key.KeyComparator;
import io.github.vmpowersort.key.KeyNormalizer;
import io.github.vmpowersort.key.KeyOrder;
import java.util.List;

/** Tries an order on a sample of keys before a merge relies on it. */
final class OrderTrial {
  /** Each round adds a field to the guess or drops one, so this bounds the work. */
  private static final int MOST_ROUNDS = 32;

  private final LiveOrder order;
  private final byte[] bytes;
  private final long[] entries;

  private OrderTrial(LiveOrder order, List<byte[]> keys) {
    this.order = order;
    bytes = new byte[keys.stream().mapToInt(key -> key.length).sum() + Bytes.SLACK];
    assert bytes.length < Entry.MAX_BYTES;
    entries = new long[keys.size()];
    int at = 0;
    for (int i = 0; i < entries.length; i++) {
      byte[] key = keys.get(i);
      System.arraycopy(key, 0, bytes, at, key.length);
      entries[i] = Entry.of(at, key.length, 0);
      at += key.length;
    }
  }

  /** Ends the form's probation one way or the other. Where no form is left, it has one guessed. */
  static void run(LiveOrder order, List<byte[]> keys) {
    OrderTrial trial = new OrderTrial(order, keys);
    if (order.isOnProbation()) {
      trial.audit();
    }
    if (order.trusted().normalizer() == null) {
      trial.teachGuesses();
    }
  }

  /** If the comparator agrees on all neighbours in the form's order, it agrees on all pairs. */
  private void audit() {
    try {
      sort(order.toAudit());
      for (int i = 1; i < entries.length; i++) {
        long left = entries[i - 1];
        long right = entries[i];
        order.check(
            bytes,
            Entry.keyFrom(left),
            Entry.keyLength(left),
            bytes,
            Entry.keyFrom(right),
            Entry.keyLength(right));
      }
      order.endProbation();
    } catch (RuntimeException e) {
      order.fallBack(e);
    }
  }

  @SuppressWarnings("ReferenceEquality") // Each guess is one object.
  private void teachGuesses() {
    sort(order.trusted());
    Guesses guesses = order.guesses();
    guesses.learn(null, bytes, entries, 0, entries.length);
    for (int round = 0; round < MOST_ROUNDS; round++) {
      KeyNormalizer guess = guesses.current();
      if (guess == null) {
        guesses.learn(null, bytes, entries, 0, entries.length);
      } else if (!rejects(guess)) {
        showTies(guess);
      }
      if (guesses.current() == guess) {
        return;
      }
    }
  }

  /** Rejects a guess that tells two neighbours apart otherwise than the comparator does. */
  private boolean rejects(KeyNormalizer guess) {
    KeyComparator byGuess = Comparisons.of(KeyOrder.exact(guess));
    KeyComparator comparator = Comparisons.of(order.trusted());
    for (int i = 1; i < entries.length; i++) {
      long left = entries[i - 1];
      int sign = Entry.compare(byGuess, bytes, left, entries[i]);
      if (sign > 0 || (sign < 0 && Entry.compare(comparator, bytes, left, entries[i]) == 0)) {
        order.guesses().reject(bytes, left, entries[i]);
        return true;
      }
    }
    return false;
  }

  /** Keys that agree in the fields guessed so far show which field comes next. */
  private void showTies(KeyNormalizer guess) {
    KeyComparator byGuess = Comparisons.of(KeyOrder.exact(guess));
    for (int from = 0, to = 1; from < entries.length; from = to++) {
      while (to < entries.length
          && Entry.compare(byGuess, bytes, entries[from], entries[to]) == 0) {
        to++;
      }
      if (to - from > 1) {
        order.guesses().learn(guess, bytes, entries, from, to);
      }
    }
  }

  /** Binary insertion suits so few keys, and no answer of a comparator can make it fail. */
  private void sort(KeyOrder by) {
    KeyComparator comparison = Comparisons.of(by);
    for (int next = 1; next < entries.length; next++) {
      long entry = entries[next];
      int low = 0;
      for (int high = next; low < high; ) {
        int middle = (low + high) >>> 1;
        if (Entry.compare(comparison, bytes, entries[middle], entry) > 0) {
          high = middle;
        } else {
          low = middle + 1;
        }
      }
      System.arraycopy(entries, low, entries, low + 1, next - low);
      entries[low] = entry;
    }
  }
}
