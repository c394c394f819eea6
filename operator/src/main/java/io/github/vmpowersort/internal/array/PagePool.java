package io.github.vmpowersort.internal.array;

/** The free pages of a paged sort, by number. */
final class PagePool {
  private final int[] free;
  private int size;

  /** An empty pool with room for {@code capacity} free pages. */
  PagePool(int capacity) {
    free = new int[capacity];
  }

  /**
   * Takes the nearest page that lies below or above both of these, or any page if none does. The
   * pages farther out are kept, because they will suit more of the requests that follow.
   */
  int takeOutside(int onePage, int otherPage) {
    if (size == 0) {
      throw new IllegalStateException("no free page");
    }
    int low = Math.min(onePage, otherPage);
    int high = Math.max(onePage, otherPage);
    int chosen = size - 1;
    int leastDistance = Integer.MAX_VALUE;
    for (int index = 0; index < size; index++) {
      int distance = Math.max(low - free[index], free[index] - high);
      if (distance > 0 && distance < leastDistance) {
        leastDistance = distance;
        chosen = index;
      }
    }
    int page = free[chosen];
    free[chosen] = free[--size];
    return page;
  }

  void give(int page) {
    free[size++] = page;
  }

  void clear() {
    size = 0;
  }
}
