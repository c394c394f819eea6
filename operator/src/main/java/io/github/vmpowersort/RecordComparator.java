package io.github.vmpowersort;

/**
 * Orders fixed-width records that lie in flat arrays.
 *
 * @param <A> the array type, such as {@code byte[]}
 */
@FunctionalInterface
public interface RecordComparator<A> {
  /**
   * Compares the record that starts at {@code first[firstOffset]} with the one that starts at
   * {@code second[secondOffset]}. Either array may be the sort's scratch space, so read a record
   * only through these arguments.
   *
   * @return a negative number, zero or a positive number as the first record is less than, equal to
   *     or greater than the second
   */
  int compare(A first, int firstOffset, A second, int secondOffset);
}
