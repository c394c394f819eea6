package io.github.vmpowersort.benchmarks.paper;

import io.github.vmpowersort.internal.array.Elements;
import io.github.vmpowersort.internal.array.RunMerger;

/**
 * Powersort with Dudzinski and Dydek's merge by rotations. Stable and without a buffer, but a merge
 * of n elements takes O(n log n) moves. It shows what a sort pays to be wholly in place.
 */
final class InPlaceMerger<A> implements RunMerger {
  private final Elements<A> elements;
  private final A array;
  private int base;

  InPlaceMerger(Elements<A> elements, A array) {
    this.elements = elements;
    this.array = array;
  }

  @Override
  public void start(int base, int length) {
    this.base = base;
  }

  @Override
  public void add(int from, int to) {}

  @Override
  public void merge(int from, int middle, int to, boolean rests) {
    mergeByRotation(base + from, base + middle, base + to);
  }

  /**
   * Puts the middle element of the longer run in its final place, and merges what lies on either
   * side. Both sides leave that element out, so this ends whatever the comparisons answer.
   */
  private void mergeByRotation(int from, int middle, int to) {
    if (from == middle || middle == to) {
      return;
    }
    if (middle - from >= to - middle) {
      int pivot = (from + middle) >>> 1;
      int cut = firstNotLess(middle, to, pivot);
      int place = pivot + (cut - middle);
      rotate(pivot, middle, cut);
      mergeByRotation(from, pivot, place);
      mergeByRotation(place + 1, cut, to);
    } else {
      int pivot = (middle + to) >>> 1;
      int cut = firstGreater(from, middle, pivot);
      int place = cut + (pivot - middle);
      rotate(cut, middle, pivot + 1);
      mergeByRotation(from, cut, place);
      mergeByRotation(place + 1, pivot + 1, to);
    }
  }

  private int firstNotLess(int from, int to, int pivot) {
    while (from < to) {
      int probe = (from + to) >>> 1;
      if (elements.less(array, probe, array, pivot)) {
        from = probe + 1;
      } else {
        to = probe;
      }
    }
    return from;
  }

  private int firstGreater(int from, int to, int pivot) {
    while (from < to) {
      int probe = (from + to) >>> 1;
      if (elements.less(array, pivot, array, probe)) {
        to = probe;
      } else {
        from = probe + 1;
      }
    }
    return from;
  }

  private void rotate(int from, int middle, int to) {
    if (from < middle && middle < to) {
      elements.reverse(array, from, middle);
      elements.reverse(array, middle, to);
      elements.reverse(array, from, to);
    }
  }

  @Override
  public void finish() {}
}
