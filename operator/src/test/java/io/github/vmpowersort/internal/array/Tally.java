package io.github.vmpowersort.internal.array;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Ints that count what a sort does to them, apart from the lengthening of short runs. */
final class Tally extends ElementLoops<int[]> {
  long comparisons;
  long moves;

  /** The paper's M: the lengths of all merges, added up. */
  long mergeCost;

  private final IntElements ints = new IntElements();
  private final List<Integer> runLengths = new ArrayList<>();

  /** The paper's nH: the entropy of the run lengths in bits, times the number of elements. */
  double totalEntropy() {
    double total = runLengths.stream().mapToInt(length -> length).sum();
    return runLengths.stream().mapToDouble(length -> length * Math.log(total / length)).sum()
        / Math.log(2);
  }

  @Override
  public int runEnd(int[] array, int from, int to, boolean descending) {
    int end = super.runEnd(array, from, to, descending);
    runLengths.add(end - from);
    return end;
  }

  @Override
  public void extendRun(int[] array, int from, int sortedTo, int to) {
    Arrays.sort(array, from, to);
    runLengths.set(runLengths.size() - 1, to - from);
  }

  @Override
  public void onMerge(int length) {
    mergeCost += length;
  }

  @Override
  public int[] allocate(int length) {
    return ints.allocate(length);
  }

  @Override
  public long bytesEach() {
    return ints.bytesEach();
  }

  @Override
  public boolean less(int[] first, int firstAt, int[] second, int secondAt) {
    comparisons++;
    return ints.less(first, firstAt, second, secondAt);
  }

  @Override
  public void move(int[] source, int sourceAt, int[] target, int targetAt) {
    copy(source, sourceAt, target, targetAt, 1);
  }

  @Override
  public void copy(int[] source, int sourceAt, int[] target, int targetAt, int length) {
    moves += length;
    ints.copy(source, sourceAt, target, targetAt, length);
  }

  @Override
  public void swap(int[] array, int first, int second) {
    moves += 3;
    ints.swap(array, first, second);
  }

  @Override
  public void insert(int[] array, int source, int target) {
    throw new AssertionError("only the lengthening of a run inserts");
  }
}
