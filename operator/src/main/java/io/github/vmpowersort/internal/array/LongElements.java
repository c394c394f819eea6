package io.github.vmpowersort.internal.array;

/** Longs in ascending order. */
public final class LongElements extends LongLoopsBranchless<long[]> {
  @Override
  public long[] allocate(int length) {
    return new long[length];
  }

  @Override
  public long bytesEach() {
    return Long.BYTES;
  }

  @Override
  public boolean less(long[] first, int firstAt, long[] second, int secondAt) {
    return first[firstAt] < second[secondAt];
  }

  @Override
  public void move(long[] source, int sourceAt, long[] target, int targetAt) {
    target[targetAt] = source[sourceAt];
  }

  @Override
  public void copy(long[] source, int sourceAt, long[] target, int targetAt, int length) {
    System.arraycopy(source, sourceAt, target, targetAt, length);
  }

  @Override
  public void swap(long[] array, int first, int second) {
    long held = array[first];
    array[first] = array[second];
    array[second] = held;
  }

  @Override
  public void insert(long[] array, int source, int target) {
    long held = array[source];
    System.arraycopy(array, target, array, target + 1, source - target);
    array[target] = held;
  }

  @Override
  protected int lessMask(long[] first, int firstAt, long[] second, int secondAt) {
    return Branchless.less(first[firstAt], second[secondAt]);
  }

  @Override
  protected void moveEither(
      int takeRight,
      long[] left,
      int leftAt,
      long[] right,
      int rightAt,
      long[] output,
      int outputAt) {
    output[outputAt] = Branchless.pick(takeRight, left[leftAt], right[rightAt]);
  }
}
