package io.github.vmpowersort.internal.array;

import io.github.vmpowersort.RecordComparator;
import java.lang.reflect.Array;
import org.jspecify.annotations.Nullable;

/** Records of a fixed number of array slots, side by side in a {@code byte[]} or {@code int[]}. */
public final class RecordElements<A> extends RecordLoops<A> {
  private final Class<A> arrayType;
  private final int width;
  private final RecordComparator<A> comparator;
  private @Nullable A held;

  public RecordElements(Class<A> arrayType, int width, RecordComparator<A> comparator) {
    this.arrayType = arrayType;
    this.width = width;
    this.comparator = comparator;
  }

  @Override
  public A allocate(int length) {
    int slots = Math.multiplyExact(length, width);
    return arrayType.cast(Array.newInstance(arrayType.getComponentType(), slots));
  }

  @Override
  public long bytesEach() {
    return (long) width * (arrayType == byte[].class ? 1 : Integer.BYTES);
  }

  @Override
  public boolean less(A first, int firstAt, A second, int secondAt) {
    return comparator.compare(first, firstAt * width, second, secondAt * width) < 0;
  }

  @Override
  public void move(A source, int sourceAt, A target, int targetAt) {
    copy(source, sourceAt, target, targetAt, 1);
  }

  @Override
  public void copy(A source, int sourceAt, A target, int targetAt, int length) {
    System.arraycopy(source, sourceAt * width, target, targetAt * width, length * width);
  }

  @Override
  public void swap(A array, int first, int second) {
    A record = hold(array, first);
    move(array, second, array, first);
    move(record, 0, array, second);
  }

  @Override
  public void insert(A array, int source, int target) {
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
