package io.github.vmpowersort.spark;

import io.github.vmpowersort.key.NormalizedKey;
import java.util.Arrays;
import org.apache.spark.sql.catalyst.expressions.UnsafeRow;
import org.apache.spark.unsafe.Platform;
import org.jspecify.annotations.Nullable;

/**
 * Fails a sort exactly where Spark's would. Spark evaluates a later term only to break a tie, so
 * {@code SORT BY id, 1 / x} may divide by zero in a row whose {@code id} is unique.
 *
 * <p>The key of such a row ends before the term that failed. It therefore comes just before the
 * rows that tie with it, and there is a tie if the next key starts with it.
 */
final class FailedTerms {
  private final KeyEncoder keys;
  private final NormalizedKey key = new NormalizedKey();
  private @Nullable Exception previousFailure;
  private byte[] previousKey = {};

  FailedTerms(KeyEncoder keys) {
    this.keys = keys;
  }

  /** Takes every row, in sorted order, and throws the failure of a term that was needed. */
  void check(UnsafeRow row) {
    Exception failure = keys.encode(row, key);
    byte[] shared = Arrays.copyOf(key.array(), Math.min(key.length(), previousKey.length));
    if (previousFailure != null && Arrays.equals(shared, previousKey)) {
      Platform.throwException(previousFailure);
    }
    previousFailure = failure;
    previousKey = Arrays.copyOf(key.array(), key.length());
  }
}
