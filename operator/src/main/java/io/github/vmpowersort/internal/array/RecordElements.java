package io.github.vmpowersort.internal.array;

import org.jspecify.annotations.Nullable;

/**
 * Records of a fixed number of array slots, side by side in a {@code byte[]} or {@code int[]}.
 *
 * <p>Each array type has a subclass, because {@code System.arraycopy} works out the type anew in
 * every call unless the compiler knows it, and a merge makes one call a record.
 */
public abstract class RecordElements<A> extends RecordLoopsBranchless<A> {
  final int width;
  private final RecordOrder<A> comparator;
  private @Nullable A held;

  private RecordElements(int width, RecordOrder<A> comparator) {
    this.width = width;
    this.comparator = comparator;
  }

  public static RecordElements<byte[]> ofBytes(int width, RecordOrder<byte[]> comparator) {
    return new RecordElements<>(width, comparator) {
      @Override
      public byte[] allocate(int length) {
        return new byte[Math.multiplyExact(length, width)];
      }

      @Override
      public long bytesEach() {
        return width;
      }

      @Override
      void copyBetweenOffsets(
          byte[] source, int sourceOffset, byte[] target, int targetOffset, int length) {
        System.arraycopy(source, sourceOffset, target, targetOffset, length);
      }
    };
  }

  public static RecordElements<int[]> ofInts(int width, RecordOrder<int[]> comparator) {
    return new RecordElements<>(width, comparator) {
      @Override
      public int[] allocate(int length) {
        return new int[Math.multiplyExact(length, width)];
      }

      @Override
      public long bytesEach() {
        return (long) width * Integer.BYTES;
      }

      @Override
      void copyBetweenOffsets(
          int[] source, int sourceOffset, int[] target, int targetOffset, int length) {
        System.arraycopy(source, sourceOffset, target, targetOffset, length);
      }
    };
  }

  abstract void copyBetweenOffsets(
      A source, int sourceOffset, A target, int targetOffset, int length);

  @Override
  public final boolean less(A first, int firstAt, A second, int secondAt) {
    return comparator.compare(first, firstAt * width, second, secondAt * width) < 0;
  }

  @Override
  public final int spacing() {
    return width;
  }

  @Override
  public final int lessMask(A first, int firstOffset, A second, int secondOffset) {
    return comparator.compare(first, firstOffset, second, secondOffset) >> 31;
  }

  @Override
  public final void moveEither(
      int takeRight, A left, int leftOffset, A right, int rightOffset, A output, int outputOffset) {
    A source = takeRight == 0 ? left : right;
    copyBetweenOffsets(
        source, Branchless.pick(takeRight, leftOffset, rightOffset), output, outputOffset, width);
  }

  @Override
  public final void copy(A source, int sourceAt, A target, int targetAt, int length) {
    copyBetweenOffsets(source, sourceAt * width, target, targetAt * width, length * width);
  }

  @Override
  public final void move(A source, int sourceAt, A target, int targetAt) {
    copy(source, sourceAt, target, targetAt, 1);
  }

  @Override
  public final void swap(A array, int first, int second) {
    A record = hold(array, first);
    move(array, second, array, first);
    move(record, 0, array, second);
  }

  @Override
  public final void insert(A array, int source, int target) {
    A record = hold(array, source);
    copy(array, target, array, target + 1, source - target);
    move(record, 0, array, target);
  }

  private A hold(A array, int at) {
    if (held == null) {
      held = allocate(1);
    }
    move(array, at, held, 0);
    return held;
  }
}
