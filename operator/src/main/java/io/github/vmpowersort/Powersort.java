package io.github.vmpowersort;

import io.github.vmpowersort.internal.array.Elements;
import io.github.vmpowersort.internal.array.IndexElements;
import io.github.vmpowersort.internal.array.IntElements;
import io.github.vmpowersort.internal.array.LibrarySort;
import io.github.vmpowersort.internal.array.LongElements;
import io.github.vmpowersort.internal.array.RecordElements;
import io.github.vmpowersort.internal.array.ReferenceElements;
import java.util.Comparator;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Sorts arrays with Virtual-Memory Powersort (Moltmann, Nakajima and Wild).
 *
 * <p>The sort is stable, makes use of the ascending and descending runs that the input has, and
 * needs O(sqrt(n log n)) extra space. Choose it over {@link java.util.Arrays#sort(Object[],
 * Comparator)} when a buffer of half the array is too much, or for records in a flat array.
 *
 * <p>If a comparator throws or contradicts itself, the array still holds each of its elements
 * exactly once. While a sort runs, the range's contents mean nothing, so a comparator must not read
 * the array on its own.
 *
 * <p>Ranges are half-open. As in {@link java.util.Arrays}, {@code from > to} is an {@link
 * IllegalArgumentException}, and a range outside the array is an {@link
 * ArrayIndexOutOfBoundsException}.
 */
public final class Powersort {
  private Powersort() {}

  /** Sorts the array into ascending order. */
  public static void sort(int[] array) {
    sort(array, 0, array.length);
  }

  /** Sorts the elements {@code [from, to)} into ascending order. */
  public static void sort(int[] array, int from, int to) {
    sortRange(new IntElements(), array, array.length, from, to);
  }

  /** Sorts the array into ascending order. */
  public static void sort(long[] array) {
    sort(array, 0, array.length);
  }

  /** Sorts the elements {@code [from, to)} into ascending order. */
  public static void sort(long[] array, int from, int to) {
    sortRange(new LongElements(), array, array.length, from, to);
  }

  /** Sorts the array by the comparator, or into natural order if that is null. */
  public static <T extends @Nullable Object> void sort(
      T[] array, @Nullable Comparator<? super T> comparator) {
    sort(array, 0, array.length, comparator);
  }

  /** Sorts the elements {@code [from, to)} by the comparator, or naturally if that is null. */
  public static <T extends @Nullable Object> void sort(
      T[] array, int from, int to, @Nullable Comparator<? super T> comparator) {
    Comparator<? super T> order = comparator == null ? naturalOrder() : comparator;
    sortRange(new ReferenceElements<>(array, order), array, array.length, from, to);
  }

  /**
   * Sorts records of {@code width} bytes each.
   *
   * @throws IllegalArgumentException unless the width is positive and divides the array's length
   */
  public static void sort(byte[] records, int width, RecordComparator<byte[]> comparator) {
    sort(records, width, 0, recordCount(records.length, width), comparator);
  }

  /**
   * Sorts the records numbered {@code [from, to)}, of {@code width} bytes each.
   *
   * @throws IllegalArgumentException unless the width is positive and divides the array's length
   */
  public static void sort(
      byte[] records, int width, int from, int to, RecordComparator<byte[]> comparator) {
    int count = recordCount(records.length, width);
    Objects.requireNonNull(comparator, "comparator");
    sortRange(RecordElements.ofBytes(width, comparator::compare), records, count, from, to);
  }

  /**
   * Sorts records of {@code width} ints each.
   *
   * @throws IllegalArgumentException unless the width is positive and divides the array's length
   */
  public static void sort(int[] records, int width, RecordComparator<int[]> comparator) {
    sort(records, width, 0, recordCount(records.length, width), comparator);
  }

  /**
   * Sorts the records numbered {@code [from, to)}, of {@code width} ints each.
   *
   * @throws IllegalArgumentException unless the width is positive and divides the array's length
   */
  public static void sort(
      int[] records, int width, int from, int to, RecordComparator<int[]> comparator) {
    int count = recordCount(records.length, width);
    Objects.requireNonNull(comparator, "comparator");
    Elements<int[]> elements =
        width == 1
            ? new IndexElements(comparator::compare)
            : RecordElements.ofInts(width, comparator::compare);
    sortRange(elements, records, count, from, to);
  }

  private static <A> void sortRange(Elements<A> elements, A array, int count, int from, int to) {
    if (from > to) {
      throw new IllegalArgumentException("from (" + from + ") is greater than to (" + to + ")");
    }
    if (from < 0) {
      throw new ArrayIndexOutOfBoundsException(from);
    }
    if (to > count) {
      throw new ArrayIndexOutOfBoundsException(to);
    }
    LibrarySort.sort(elements, array, from, to);
  }

  private static int recordCount(int length, int width) {
    if (width <= 0 || length % width != 0) {
      throw new IllegalArgumentException(
          "an array of length " + length + " does not hold whole records of width " + width);
    }
    return length / width;
  }

  @SuppressWarnings("unchecked") // An element that is not Comparable fails when it is compared.
  private static <T extends @Nullable Object> Comparator<T> naturalOrder() {
    return (Comparator<T>) Comparator.naturalOrder();
  }
}
