package io.github.vmpowersort.key;

/** Compares two serialized keys where they lie, as Hadoop's {@code RawComparator} does. */
@FunctionalInterface
public interface KeyComparator {
  /** Negative if the left key comes first, positive if the right one does, and otherwise zero. */
  int compare(
      byte[] left, int leftFrom, int leftLength, byte[] right, int rightFrom, int rightLength);
}
