package io.github.vmpowersort.internal.array;

/** Ints in ascending order. */
public final class IntElements extends IntLoopsBranchless<int[]> {
  @Override
  public int[] allocate(int length) {
    return new int[length];
  }

  @Override
  public long bytesEach() {
    return Integer.BYTES;
  }

  @Override
  public boolean less(int[] first, int firstAt, int[] second, int secondAt) {
    return first[firstAt] < second[secondAt];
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

  @Override
  protected int lessMask(int[] first, int firstAt, int[] second, int secondAt) {
    return Branchless.less(first[firstAt], second[secondAt]);
  }

  @Override
  protected void moveEither(
      int takeRight, int[] left, int leftAt, int[] right, int rightAt, int[] output, int outputAt) {
    output[outputAt] = Branchless.pick(takeRight, left[leftAt], right[rightAt]);
  }
}
