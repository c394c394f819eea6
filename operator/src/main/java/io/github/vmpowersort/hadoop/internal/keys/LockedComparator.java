package io.github.vmpowersort.hadoop.internal.keys;

import io.github.vmpowersort.key.KeyComparator;
import io.github.vmpowersort.key.KeyNormalizer;
import io.github.vmpowersort.key.KeyOrder;
import org.apache.hadoop.io.RawComparator;

/**
 * Lets several threads share a job's comparator. Beside an exact form it is called only for the
 * audit and for open forms, so the lock costs little.
 */
public final class LockedComparator implements KeyComparator {
  private final RawComparator<?> comparator;

  LockedComparator(RawComparator<?> comparator) {
    this.comparator = comparator;
  }

  /** The order of a stateless form, audited against a comparator that nothing else uses. */
  public static KeyOrder auditing(KeyNormalizer form, RawComparator<?> comparator, String reason) {
    return KeyOrder.exact(form, new LockedComparator(comparator)).threadSafe().because(reason);
  }

  @Override
  public synchronized int compare(
      byte[] left, int leftFrom, int leftLength, byte[] right, int rightFrom, int rightLength) {
    return comparator.compare(left, leftFrom, leftLength, right, rightFrom, rightLength);
  }
}
