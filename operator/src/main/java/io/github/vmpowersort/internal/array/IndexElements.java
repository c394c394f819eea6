package io.github.vmpowersort.internal.array;

/**
 * Records of one int. An int that needs a comparator is usually an index of something else, so
 * these merge with branches, as references do: the processor then overlaps the cache misses.
 */
public final class IndexElements extends IndexLoops<int[]> {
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
    return new int[length];
  }

  @Override
  public long bytesEach() {
    return Integer.BYTES;
  }

  @Override
  public void move(int[] source, int sourceAt, int[] target, int targetAt) {
    target[targetAt] = source[sourceAt];
  }

  @Override
  public void copy(int[] source, int sourceAt, int[] target, int targetAt, int length) {
    System.arraycopy(source, sourceAt, target, targetAt, length);
  }

  @Override
  public void swap(int[] array, int first, int second) {
    int held = array[first];
    array[first] = array[second];
    array[second] = held;
  }

  @Override
  public void insert(int[] array, int source, int target) {
    int held = array[source];
    System.arraycopy(array, target, array, target + 1, source - target);
    array[target] = held;
  }
}
