package io.github.vmpowersort.internal.merge;

import io.github.vmpowersort.internal.core.Profiled;
import io.github.vmpowersort.key.KeyComparator;
import io.github.vmpowersort.key.KeyOrder;
import io.github.vmpowersort.key.KeyWord;
import org.jspecify.annotations.Nullable;

/** Codes that are the upper 63 bits of a form of one word. */
final class WordCoder extends HeadCoder {
  private final KeyWord form;

  /** Null if keys with equal words are equal. */
  private final @Nullable KeyComparator ties;

  private long remembered;

  WordCoder(KeyWord form, KeyOrder order) {
    this.form = form;
    ties = order.kind() == KeyOrder.Kind.EXACT ? null : order.comparator();
  }

  @Override
  long first(Cursor head) {
    long word = Profiled.receiver(form).word(head.bytes, head.keyFrom, head.keyLength);
    head.word = word;
    return Math.min((word ^ Long.MIN_VALUE) >>> 1, MAX_CODE);
  }

  @Override
  long step(Cursor winner) {
    long previous = winner.word;
    winner.step();
    return after(previous, winner);
  }

  @Override
  void remember(Cursor winner) {
    first(winner);
    remembered = winner.word;
  }

  @Override
  long afterRemembered(Cursor head) {
    return after(remembered, head);
  }

  private long after(long previous, Cursor head) {
    long code = first(head);
    return head.word == previous && ties == null ? REPEAT : code;
  }

  @Override
  int breakTie(Cursor earlier, Cursor later, long code) {
    if (earlier.word != later.word || ties == null) {
      return Long.compare(earlier.word, later.word);
    }
    return earlier.compareKeys(ties, later);
  }
}
