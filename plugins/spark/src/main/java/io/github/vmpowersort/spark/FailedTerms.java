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
  private final Throwable firstFailure;
  private final NormalizedKey again = new NormalizedKey();
  private @Nullable Throwable previousFailure;
  private byte[] previousKey = {};

  FailedTerms(KeyEncoder keys, Throwable firstFailure) {
    this.keys = keys;
    this.firstFailure = firstFailure;
  }

  /**
   * Takes every row, in sorted order, with the key that it was sorted by. Throws the failure of a
   * term that was needed.
   */
  void check(UnsafeRow row, byte[] key) {
    if (previousFailure != null && startsWith(key, previousKey)) {
      Platform.throwException(previousFailure);
    }
    Throwable failure = keys.encode(row, again);
    // A term may fail only once, as a function that asks a server does, and still have cut the key.
    previousFailure = failure == null && key.length < again.length() ? firstFailure : failure;
    previousKey = key;
  }

  private static boolean startsWith(byte[] key, byte[] start) {
    return Arrays.equals(key, 0, Math.min(key.length, start.length), start, 0, start.length);
  }
}
