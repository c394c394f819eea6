package io.github.vmpowersort.internal.array;

/**
 * All that a sort needs to know of an element type. Indexes count elements, whatever their width.
 *
 * <p>A type supplies the single steps, and inherits the loops over them from {@link ElementLoops}
 * or a copy of it. If a comparison throws, no method here has lost an element.
 *
 * @param <A> the type of the arrays that hold the elements
 */
public abstract class Elements<A> {
  /** A new array with room for {@code length} elements. */
  public abstract A allocate(int length);

  /** The size of an element, which decides the page size. */
  public abstract long bytesEach();

  /** Whether {@code first[firstAt]} is strictly less than {@code second[secondAt]}. */
  public abstract boolean less(A first, int firstAt, A second, int secondAt);

  /** Copies one element. */
  public abstract void move(A source, int sourceAt, A target, int targetAt);

  /** Copies {@code length} elements; the ranges may overlap. */
  public abstract void copy(A source, int sourceAt, A target, int targetAt, int length);

  public abstract void swap(A array, int first, int second);

  /** Moves the element at {@code source} down to {@code target}, and those between up by one. */
  public abstract void insert(A array, int source, int target);

  /**
   * The end of the run that starts at {@code from < to}. If {@code descending} is set, a strictly
   * descending run counts too, and is reversed.
   */
  public abstract int runEnd(A array, int from, int to, boolean descending);

  /** Sorts {@code [from, to)}, to lengthen the short run {@code [from, sortedTo)}. */
  public abstract void extendRun(A array, int from, int sortedTo, int to);

  public abstract void reverse(A array, int from, int to);

  /**
   * Merges until a cursor reaches its end or the streak its limit. The caller makes sure that none
   * of that is so at the start. The cursors are advanced even if a comparison throws.
   */
  public abstract void merge(
      Cursor<A> left,
      int leftEnd,
      Cursor<A> right,
      int rightEnd,
      Cursor<A> output,
      int outputEnd,
      Streak streak);

  /** As {@link #merge}, for the inputs of a gap, and with a streak that starts at zero. */
  abstract void mergeIntoGap(Gap<A> gap);

  /**
   * How many of the sorted elements {@code [from, to)} go before {@code rival[rivalAt]}. It
   * gallops, so a small count takes few comparisons.
   */
  abstract int countBefore(A array, int from, int to, A rival, int rivalAt, boolean winsTies);

  /** Notice that a merge of {@code length} elements in all begins. */
  public void onMerge(int length) {}

  /** Notice that a merge turns to these elements, for a type that can fetch their keys early. */
  public void onPage(A array, int from, int to) {}
}
