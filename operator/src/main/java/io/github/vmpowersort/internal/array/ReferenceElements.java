package io.github.vmpowersort.internal.array;

import java.lang.reflect.Array;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/** Objects, ordered by a comparator. */
public final class ReferenceElements<T extends @Nullable Object> extends ReferenceLoops<T[]> {
  private final Class<?> componentType;
  private final Comparator<? super T> comparator;

  /** Scratch arrays get the type of {@code sample}, so that bulk copies need no type checks. */
  public ReferenceElements(T[] sample, Comparator<? super T> comparator) {
    this.componentType = sample.getClass().getComponentType();
    this.comparator = comparator;
  }

  @Override
  @SuppressWarnings("unchecked") // The component type is that of a T[].
  public T[] allocate(int length) {
    return (T[]) Array.newInstance(componentType, length);
  }

  /** A compressed reference, which is the JVM's default below 32 GB of heap. */
  @Override
  public long bytesEach() {
    return Integer.BYTES;
  }

  @Override
  public boolean less(T[] first, int firstAt, T[] second, int secondAt) {
    return comparator.compare(first[firstAt], second[secondAt]) < 0;
  }

  @Override
  public void move(T[] source, int sourceAt, T[] target, int targetAt) {
    target[targetAt] = source[sourceAt];
  }

  @Override
  public void copy(T[] source, int sourceAt, T[] target, int targetAt, int length) {
    System.arraycopy(source, sourceAt, target, targetAt, length);
  }

  @Override
  public void swap(T[] array, int first, int second) {
    T held = array[first];
    array[first] = array[second];
    array[second] = held;
  }

  @Override
  public void insert(T[] array, int source, int target) {
    T held = array[source];
    System.arraycopy(array, target, array, target + 1, source - target);
    array[target] = held;
  }
}
