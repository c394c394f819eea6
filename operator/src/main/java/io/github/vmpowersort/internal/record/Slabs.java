package io.github.vmpowersort.internal.record;

import io.github.vmpowersort.internal.core.NotInlined;
import io.github.vmpowersort.internal.core.PagePool;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The arrays that pages are cut from, and which of their pages are free. A slab has one or more
 * <em>units</em> of pages. The store's lock guards all of this.
 */
final class Slabs {
  private final int pageBytes;
  private final int unitPages;
  private final @Nullable Slab[] byUnit;
  private final PagePool pool;
  private int units;

  Slabs(int maxUnits, int unitPages, int pageBytes) {
    this.pageBytes = pageBytes;
    this.unitPages = unitPages;
    byUnit = new Slab[maxUnits];
    pool = new PagePool(maxUnits * unitPages);
  }

  int units() {
    return units;
  }

  int freePages() {
    return pool.size();
  }

  @NotInlined
  Page take() {
    int number = pool.take();
    Slab slab = slabOf(number);
    slab.pagesInUse++;
    return new Page(slab.bytes(), (number - slab.firstUnit * unitPages) * pageBytes, number);
  }

  void give(Page page) {
    slabOf(page.number).pagesInUse--;
    pool.give(page.number);
  }

  private Slab slabOf(int page) {
    return Objects.requireNonNull(byUnit[page / unitPages]);
  }

  /** Adds a slab in the first gap, with as many of {@code wantedUnits} as that has room for. */
  Slab add(int wantedUnits) {
    int from = 0;
    while (byUnit[from] != null) {
      from++;
    }
    int to = from + 1;
    while (to < Math.min(from + wantedUnits, byUnit.length) && byUnit[to] == null) {
      to++;
    }
    Slab added = new Slab(from, to - from, (to - from) * unitPages * pageBytes + Bytes.SLACK);
    for (int unit = from; unit < to; unit++) {
      byUnit[unit] = added;
      addToPool(unit);
    }
    units += added.units;
    return added;
  }

  private void addToPool(int unit) {
    for (int page = unitPages - 1; page >= 0; page--) {
      pool.give(unit * unitPages + page);
    }
  }

  /**
   * Has the next pages come slab by slab, so that the other slabs stay idle and can make room. No
   * page may be in use.
   */
  void regroup() {
    pool.clear();
    for (int unit = 0; unit < byUnit.length; unit++) {
      if (byUnit[unit] != null) {
        addToPool(unit);
      }
    }
  }

  /** Drops the slabs of at least {@code minUnits} that have no page in use. */
  void dropIdle(int minUnits) {
    int before = units;
    for (int unit = 0; unit < byUnit.length; unit++) {
      Slab slab = byUnit[unit];
      if (slab != null && slab.pagesInUse == 0 && slab.units >= minUnits) {
        slab.drop();
        byUnit[unit] = null;
        units--;
      }
    }
    if (units < before) {
      forgetDroppedPages();
    }
  }

  private void forgetDroppedPages() {
    int[] kept = new int[pool.size()];
    int count = 0;
    while (pool.size() > 0) {
      int number = pool.take();
      if (byUnit[number / unitPages] != null) {
        kept[count++] = number;
      }
    }
    while (count > 0) {
      pool.give(kept[--count]);
    }
  }

  /** Leaves all arrays to a later sort. No page may be in use. */
  void retire() {
    for (Slab slab : byUnit) {
      if (slab != null) {
        slab.retire();
      }
    }
    dropIdle(1);
  }

  void cancelAhead() {
    for (Slab slab : byUnit) {
      if (slab != null) {
        slab.cancelAhead();
      }
    }
  }
}
