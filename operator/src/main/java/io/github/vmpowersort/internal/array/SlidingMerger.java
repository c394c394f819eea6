package io.github.vmpowersort.internal.array;

/**
 * Merges the runs of a short range where they lie, through one small buffer. The head of the right
 * run goes to the buffer, the left run slides up over its place, and the two are merged into the
 * {@link Gap} that this opens. What remains of the left run then borders on what remains of the
 * right one, so the step repeats. With a buffer of two:
 *
 * <pre>
 * 1 4 7 | 2 3 5 8    two runs; the 1 is in its place
 * 1 _ _ 4 7 | 5 8    2 and 3 are in the buffer
 * 1 2 3 4 7 | 5 8    the buffer is used up
 * 1 2 3 _ _ 4 7 |    5 and 8 are in the buffer
 * </pre>
 *
 * <p>Sliding makes a merge's moves quadratic in its length, but they are a few bulk copies within
 * the first-level cache. It needs no more comparisons than any other merge.
 */
final class SlidingMerger<A> implements RunMerger {
  /** With the sort's own objects, this is just under the buffer that Timsort starts with. */
  private static final int MOST_BUFFERED = 240;

  private final Elements<A> elements;
  private final Gap<A> gap;
  private final int bufferLength;
  private int base;

  SlidingMerger(Elements<A> elements, A array, int capacity) {
    this.elements = elements;
    bufferLength = Math.max(1, Math.min(capacity / 3, MOST_BUFFERED));
    gap = new Gap<>(array, elements.allocate(bufferLength));
  }

  @Override
  public void start(int base, int length) {
    this.base = base;
  }

  @Override
  public void add(int from, int to) {}

  @Override
  public void merge(int from, int middle, int to, boolean rests) {
    assert from < middle && middle < to;
    A array = gap.array;
    gap.leftEnd = base + middle;
    gap.leftAt = base + from;
    gap.leftAt += elements.countBefore(array, gap.leftAt, gap.leftEnd, array, gap.leftEnd, true);
    while (gap.leftAt < gap.leftEnd && gap.leftEnd < base + to) {
      openGap(Math.min(bufferLength, base + to - gap.leftEnd));
      try {
        fillGap();
      } finally {
        passRight(gap.rightEnd - gap.rightAt);
      }
    }
  }

  private void openGap(int count) {
    assert gap.rightAt == gap.rightEnd : "the buffer still holds elements";
    elements.copy(gap.array, gap.leftEnd, gap.buffer, 0, count);
    elements.copy(gap.array, gap.leftAt, gap.array, gap.leftAt + count, gap.leftEnd - gap.leftAt);
    gap.leftAt += count;
    gap.leftEnd += count;
    gap.rightAt = 0;
    gap.rightEnd = count;
  }

  private void fillGap() {
    do {
      elements.mergeIntoGap(gap);
      gallopWhileItPays();
    } while (gap.hasBothInputs());
  }

  /** Input on which galloping pays lowers the streak that starts it; other input raises it. */
  private void gallopWhileItPays() {
    while (gap.hasBothInputs() && Math.max(gallopLeft(), gallopRight()) >= Streak.GALLOP_PAYS) {
      gap.streakLimit = Math.max(1, gap.streakLimit - 1);
    }
    if (gap.hasBothInputs()) {
      gap.streakLimit++;
    }
  }

  /** Passes on what goes before the right input's next element, then that. Counts the former. */
  private int gallopLeft() {
    int count =
        elements.countBefore(gap.array, gap.leftAt, gap.leftEnd, gap.buffer, gap.rightAt, true);
    passLeft(count);
    passRight(1);
    return count;
  }

  private int gallopRight() {
    if (!gap.hasBothInputs()) {
      return 0;
    }
    int count =
        elements.countBefore(gap.buffer, gap.rightAt, gap.rightEnd, gap.array, gap.leftAt, false);
    passRight(count);
    // With the buffer used up, the rest of the right run may still go before the left's next.
    if (gap.hasBothInputs()) {
      passLeft(1);
    }
    return count;
  }

  private void passLeft(int count) {
    pass(gap.array, gap.leftAt, count);
    gap.leftAt += count;
  }

  private void passRight(int count) {
    pass(gap.buffer, gap.rightAt, count);
    gap.rightAt += count;
  }

  private void pass(A source, int sourceAt, int count) {
    if (count == 1) {
      elements.move(source, sourceAt, gap.array, gap.outputAt());
    } else if (count > 1) {
      elements.copy(source, sourceAt, gap.array, gap.outputAt(), count);
    }
  }

  @Override
  public void finish() {
    assert gap.rightAt == gap.rightEnd : "the buffer still holds elements";
  }
}
