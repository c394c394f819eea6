package io.github.vmpowersort.internal.array;

/**
 * Counts what a sort does to another element type. The counts are those of the paper's analysis,
 * and hold on any machine; a sort that does not use this class pays nothing for them.
 */
public final class CountingElements<A> extends ElementLoops<A> {
  private final Elements<A> counted;
  private long comparisons;
  private long moves;
  private long insertionComparisons;
  private long insertionMoves;
  private long mergeCost;
  private long runLengths;
  private double runLengthsTimesLog;

  public CountingElements(Elements<A> counted) {
    this.counted = counted;
  }

  public long comparisons() {
    return comparisons;
  }

  /** Elements written to any place, a temporary included: a swap is three moves. */
  public long moves() {
    return moves;
  }

  /** The share of {@link #comparisons} that went into lengthening short runs. */
  public long insertionComparisons() {
    return insertionComparisons;
  }

  /** The share of {@link #moves} that went into lengthening short runs. */
  public long insertionMoves() {
    return insertionMoves;
  }

  /** The paper's M: the lengths of all merges, added up. */
  public long mergeCost() {
    return mergeCost;
  }

  /** The paper's H, in bits, of the runs after the short ones were lengthened. */
  public double runEntropy() {
    if (runLengths == 0) {
      return 0;
    }
    return (Math.log((double) runLengths) - runLengthsTimesLog / (double) runLengths) / Math.log(2);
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
  public void insertionSort(A array, int from, int sortedTo, int to) {
    long comparisonsBefore = comparisons;
    long movesBefore = moves;
    super.insertionSort(array, from, sortedTo, to);
    insertionComparisons += comparisons - comparisonsBefore;
    insertionMoves += moves - movesBefore;
  }

  @Override
  public void onRun(int length) {
    runLengths += length;
    runLengthsTimesLog += length * Math.log(length);
  }

  @Override
  public void onMerge(int length) {
    mergeCost += length;
  }
}
