package io.github.vmpowersort.internal.merge;

import io.github.vmpowersort.internal.order.Comparisons;
import io.github.vmpowersort.key.KeyComparator;
import io.github.vmpowersort.key.KeyNormalizer;
import io.github.vmpowersort.key.KeyOrder;
import io.github.vmpowersort.key.KeyWord;
import org.jspecify.annotations.Nullable;

/**
 * Gives the head of each merged run a code: a number from 0 to {@link #MAX_CODE} that settles most
 * matches in the {@link LoserTree} without a look at the keys. The smaller code wins.
 */
abstract class HeadCoder {
  /** Codes above this are left for runs that have ended. */
  static final long MAX_CODE = Long.MAX_VALUE - Integer.MAX_VALUE - 1;

  /** In place of a code: the key equals the one that just left, so its run still leads. */
  static final long REPEAT = -1;

  /** The coder for an order, in a merge of so many runs. */
  static HeadCoder of(KeyOrder order, int runs) {
    KeyNormalizer form = order.normalizer();
    if (form == null) {
      return new ComparatorCoder(Comparisons.of(order));
    }
    if (form instanceof KeyWord) {
      return new WordCoder((KeyWord) form, order);
    }
    return Comparisons.liesInKey(order) ? BytesCoder.of(order) : WrittenFormCoder.of(order, runs);
  }

  /** The comparator, if all heads have the same code. */
  @Nullable KeyComparator comparatorAlone() {
    return null;
  }

  /** The code of a run's first record. */
  abstract long first(Cursor head);

  /** Moves the winner to the next record of its chunk, and returns its code or {@link #REPEAT}. */
  abstract long step(Cursor winner);

  /** Keeps what is needed of the winner's key, whose page is about to go. */
  void remember(Cursor winner) {}

  /** The code of the record that follows the remembered one in its run, or {@link #REPEAT}. */
  long afterRemembered(Cursor head) {
    return first(head);
  }

  /** The code of a waiting head, now that the winner has galloped to the remembered record. */
  long recode(Cursor head, long code) {
    return code;
  }

  /** Whether a new winner's code shows its key to equal the last one's. False says nothing. */
  boolean equalsLastWinner(long code) {
    return false;
  }

  /** Compares two heads whose codes leave their order open. */
  abstract int breakTie(Cursor earlier, Cursor later, long code);

  /** The code that the loser of the last tie keeps. */
  long loserCode(long tiedCode) {
    return tiedCode;
  }
}
