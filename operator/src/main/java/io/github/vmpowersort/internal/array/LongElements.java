package io.github.vmpowersort.internal.array;

/** Longs in ascending order. Merges take no branch on the data, which would be mispredicted. */
public final class LongElements extends LongLoops<long[]> {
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
  protected int moveLesser(
      long[] left, int leftAt, long[] right, int rightAt, long[] output, int outputAt) {
    long leftValue = left[leftAt];
    long rightValue = right[rightAt];
    int side = Branchless.less(rightValue, leftValue);
    output[outputAt] = Branchless.pick(side, leftValue, rightValue);
    return side;
  }

  @Override
  protected int moveGreater(
      long[] left, int leftAt, long[] right, int rightAt, long[] output, int outputAt) {
    long leftValue = left[leftAt];
    long rightValue = right[rightAt];
    int side = Branchless.less(rightValue, leftValue) ^ 1;
    output[outputAt] = Branchless.pick(side, leftValue, rightValue);
    return side;
  }
}
