package io.github.vmpowersort.internal.record;

/** As {@code RawComparator.compare}. */
@FunctionalInterface
public interface Comparison {
  int compare(
      byte[] left, int leftFrom, int leftLength, byte[] right, int rightFrom, int rightLength);
}
