package io.github.vmpowersort.internal.array;

/** Ints in ascending order. Merges take no branch on the data, which would be mispredicted. */
public final class IntElements extends IntLoops<int[]> {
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
  protected int moveLesser(
      int[] left, int leftAt, int[] right, int rightAt, int[] output, int outputAt) {
    int leftValue = left[leftAt];
    int rightValue = right[rightAt];
    int side = Branchless.less(rightValue, leftValue);
    output[outputAt] = Branchless.pick(side, leftValue, rightValue);
    return side;
  }

  @Override
  protected int moveGreater(
      int[] left, int leftAt, int[] right, int rightAt, int[] output, int outputAt) {
    int leftValue = left[leftAt];
    int rightValue = right[rightAt];
    int side = Branchless.less(rightValue, leftValue) ^ 1;
    output[outputAt] = Branchless.pick(side, leftValue, rightValue);
    return side;
  }
}
