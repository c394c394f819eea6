package io.github.vmpowersort.benchmarks.paper;

import io.github.vmpowersort.internal.array.ElementLoops;
import io.github.vmpowersort.internal.array.Elements;

/**
 * Counts what a sort does to another element type. The counts are those of the paper's analysis,
 * and hold on any machine; a sort that does not use this class pays nothing for them.
 */
final class CountingElements<A> extends ElementLoops<A> {
  private final Elements<A> counted;
  private long comparisons;
  private long moves;
  private long insertionComparisons;
  private long insertionMoves;
  private long mergeCost;

  CountingElements(Elements<A> counted) {
    this.counted = counted;
  }

  long comparisons() {
    return comparisons;
  }

  /** Elements written to any place, a temporary included: a swap is three moves. */
  long moves() {
    return moves;
  }

  /** The share of {@link #comparisons} that went into lengthening short runs. */
  long insertionComparisons() {
    return insertionComparisons;
  }

  /** The share of {@link #moves} that went into lengthening short runs. */
  long insertionMoves() {
    return insertionMoves;
  }

  /** The paper's M: the lengths of all merges, added up. */
  long mergeCost() {
    return mergeCost;
  }

  @Override
  public A allocate(int length) {
    return counted.allocate(length);
  }

  @Override
  public long bytesEach() {
    return counted.bytesEach();
  }

  @Override
  public boolean less(A first, int firstAt, A second, int secondAt) {
    comparisons++;
    return counted.less(first, firstAt, second, secondAt);
  }

  @Override
  public void move(A source, int sourceAt, A target, int targetAt) {
    moves++;
    counted.move(source, sourceAt, target, targetAt);
  }

  @Override
  public void copy(A source, int sourceAt, A target, int targetAt, int length) {
    moves += length;
    counted.copy(source, sourceAt, target, targetAt, length);
  }

  @Override
  public void swap(A array, int first, int second) {
    moves += 3;
    counted.swap(array, first, second);
  }

  @Override
  public void insert(A array, int source, int target) {
    moves += source - target + 2L;
    counted.insert(array, source, target);
  }

  @Override
  public void extendRun(A array, int from, int sortedTo, int to) {
    long comparisonsBefore = comparisons;
    long movesBefore = moves;
    super.extendRun(array, from, sortedTo, to);
    insertionComparisons += comparisons - comparisonsBefore;
    insertionMoves += moves - movesBefore;
  }

  @Override
  public void onMerge(int length) {
    mergeCost += length;
  }
}
