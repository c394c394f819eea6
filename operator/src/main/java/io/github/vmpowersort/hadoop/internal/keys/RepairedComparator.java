package io.github.vmpowersort.hadoop.internal.keys;

import io.github.vmpowersort.key.KeyComparator;
import io.github.vmpowersort.key.KeyNormalizer;
import io.github.vmpowersort.key.NormalizedKey;
import java.util.Arrays;

/**
 * A comparator that contradicts itself on some keys, as by putting NaN both before and after a
 * number. No sort can satisfy it there, so on those keys their forms decide, and the audit has
 * nothing to object to.
 */
final class RepairedComparator implements KeyComparator {
  /** Tells the pairs of keys that a comparator has no consistent order for. */
  @FunctionalInterface
  interface Flaw {
    boolean affects(
        byte[] left, int leftFrom, int leftLength, byte[] right, int rightFrom, int rightLength);
  }

  private final KeyComparator original;
  private final KeyNormalizer normalizer;
  private final Flaw flaw;

  RepairedComparator(KeyComparator original, KeyNormalizer normalizer, Flaw flaw) {
    this.original = original;
    this.normalizer = normalizer;
    this.flaw = flaw;
  }

  @Override
  public int compare(
      byte[] left, int leftFrom, int leftLength, byte[] right, int rightFrom, int rightLength) {
    return flaw.affects(left, leftFrom, leftLength, right, rightFrom, rightLength)
        ? Arrays.compareUnsigned(
            formOf(left, leftFrom, leftLength), formOf(right, rightFrom, rightLength))
        : original.compare(left, leftFrom, leftLength, right, rightFrom, rightLength);
  }

  private byte[] formOf(byte[] bytes, int from, int length) {
    NormalizedKey form = new NormalizedKey();
    normalizer.normalize(bytes, from, length, form);
    return Arrays.copyOf(form.array(), form.length());
  }
}
