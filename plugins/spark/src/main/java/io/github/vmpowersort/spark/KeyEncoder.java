package io.github.vmpowersort.spark;

import io.github.vmpowersort.key.NormalizedKey;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.SortOrder;
import org.apache.spark.sql.catalyst.expressions.UnsafeRow;
import org.jspecify.annotations.Nullable;
import scala.collection.immutable.Seq;

/** Gives each row a key whose unsigned byte order is Spark's order of the rows. */
final class KeyEncoder {
  private final KeyColumn[] terms;

  KeyEncoder(Seq<SortOrder> order, Seq<Attribute> columns) {
    terms = new KeyColumn[order.size()];
    for (int i = 0; i < terms.length; i++) {
      terms[i] = new KeyColumn(order.apply(i), columns);
    }
  }

  static boolean canEncode(Seq<SortOrder> order) {
    return order.forall(term -> term.deterministic() && KeyType.of(term.dataType()) != null);
  }

  /** The whole order if that is one number, or else null. */
  @Nullable KeyColumn singleNumber() {
    return terms.length == 1 && terms[0].isNumber() ? terms[0] : null;
  }

  /**
   * Writes the key of a row that lies in a byte array. If a term after the first fails, the key
   * ends before that term, and the failure is returned for {@link FailedTerms} to judge.
   */
  @Nullable Throwable encode(UnsafeRow row, NormalizedKey key) {
    key.clear();
    for (int i = 0; i < terms.length; i++) {
      try {
        terms[i].encode(row, key);
      } catch (Exception | StackOverflowError e) { // A regular expression may overflow the stack.
        if (i == 0) {
          throw e;
        }
        return e;
      }
    }
    return null;
  }
}
