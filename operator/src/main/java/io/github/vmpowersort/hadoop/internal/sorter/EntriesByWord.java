package io.github.vmpowersort.hadoop.internal.sorter;

import io.github.vmpowersort.internal.array.Branchless;
import io.github.vmpowersort.internal.array.ElementLoopsBranchless;

/** Entries in the order of their words. No comparison touches a key. */
final class EntriesByWord extends ElementLoopsBranchless<byte[]> {
  private final long orderMask;
  private final Heartbeat heartbeat;
  private final StretchSort stretches;

  EntriesByWord(SortWord layout, int longestStretch, Heartbeat heartbeat) {
    orderMask = layout.orderMask;
    this.heartbeat = heartbeat;
    stretches = new StretchSort(longestStretch, orderMask);
  }

  @Override
  public void extendRun(byte[] array, int from, int sortedTo, int to) {
    stretches.sort(array, from, to);
    heartbeat.steps(to - from);
  }

  @Override
  public boolean less(byte[] first, int firstAt, byte[] second, int secondAt) {
    return orderOf(first, firstAt) < orderOf(second, secondAt);
  }

  @Override
  protected int lessMask(byte[] first, int firstAt, byte[] second, int secondAt) {
    return Branchless.less(orderOf(first, firstAt), orderOf(second, secondAt));
  }

  long orderOf(byte[] array, int index) {
    return Entries.word(array, index) & orderMask;
  }

  @Override
  protected void moveEither(
      int takeRight,
      byte[] left,
      int leftAt,
      byte[] right,
      int rightAt,
      byte[] output,
      int outputAt) {
    long starts =
        Branchless.pick(takeRight, Entries.starts(left, leftAt), Entries.starts(right, rightAt));
    long word =
        Branchless.pick(takeRight, Entries.word(left, leftAt), Entries.word(right, rightAt));
    Entries.put(output, outputAt, starts, word);
  }

  @Override
  public void onPage(byte[] array, int from, int to) {
    heartbeat.steps(to - from);
  }

  @Override
  public byte[] allocate(int length) {
    return new byte[length * Entries.BYTES];
  }

  @Override
  public long bytesEach() {
    return Entries.BYTES;
  }

  @Override
  public void move(byte[] source, int sourceAt, byte[] target, int targetAt) {
    Entries.move(source, sourceAt, target, targetAt);
  }

  @Override
  public void copy(byte[] source, int sourceAt, byte[] target, int targetAt, int length) {
    Entries.copy(source, sourceAt, target, targetAt, length);
  }

  @Override
  public void swap(byte[] array, int first, int second) {
    Entries.swap(array, first, second);
  }

  @Override
  public void insert(byte[] array, int source, int target) {
    Entries.insert(array, source, target);
  }
}
