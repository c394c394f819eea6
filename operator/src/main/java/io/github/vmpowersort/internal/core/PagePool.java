package io.github.vmpowersort.internal.core;

/**
 * The free list of a paged sort. Pages are numbers; what they name is the owner's business.
 *
 * <p>The page given back last is taken first, because it is the likeliest to be in the cache.
 */
public final class PagePool {
  private final int[] free;
  private int size;

  /** An empty pool with room for {@code capacity} free pages. */
  public PagePool(int capacity) {
    free = new int[capacity];
  }

  public int size() {
    return size;
  }

  public int take() {
    if (size == 0) {
      throw new IllegalStateException("no free page");
    }
    return free[--size];
  }

  public void give(int page) {
    free[size++] = page;
  }

  public void clear() {
    size = 0;
  }
}
