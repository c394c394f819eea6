package io.github.vmpowersort.internal.array;

/**
 * Records of one int. An int that needs a comparator is usually an index of something else, so
 * these merge with branches, as references do: the processor then overlaps the cache misses.
 */
public final class IndexElements extends IndexLoops<int[]> {
  /** Indexes move as ints do. They cannot extend that class, whose loops have no branches. */
  private static final IntElements INTS = new IntElements();

  private final RecordOrder<int[]> comparator;

  public IndexElements(RecordOrder<int[]> comparator) {
    this.comparator = comparator;
  }

  @Override
  public boolean less(int[] first, int firstAt, int[] second, int secondAt) {
    return comparator.compare(first, firstAt, second, secondAt) < 0;
  }

  @Override
  public int[] allocate(int length) {
    return INTS.allocate(length);
  }

  @Override
  public long bytesEach() {
    return INTS.bytesEach();
  }

  @Override
  public void move(int[] source, int sourceAt, int[] target, int targetAt) {
    INTS.move(source, sourceAt, target, targetAt);
  }

  @Override
  public void copy(int[] source, int sourceAt, int[] target, int targetAt, int length) {
    INTS.copy(source, sourceAt, target, targetAt, length);
  }

  @Override
  public void swap(int[] array, int first, int second) {
    INTS.swap(array, first, second);
  }

  @Override
  public void insert(int[] array, int source, int target) {
    INTS.insert(array, source, target);
  }
}
