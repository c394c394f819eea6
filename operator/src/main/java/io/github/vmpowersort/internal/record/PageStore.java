package io.github.vmpowersort.internal.record;

import io.github.vmpowersort.internal.core.NotInlined;
import io.github.vmpowersort.internal.core.PagePool;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The memory of a record sort: pages, allocated as they are needed and then used again, and spans.
 *
 * <p>Pages are cut from large slabs, which the garbage collector does not copy about. The store
 * never refuses memory, since that would lose a record. Callers keep to its capacity by asking
 * {@link #makeRoom} first, and {@link #peakBytes} shows whether they did. A spill may give pages
 * back on one thread while another takes them.
 */
public final class PageStore {
  /** An upper bound on the objects and table entries that describe one page or span. */
  public static final int OVERHEAD_BYTES = 64;

  /** More than a merge can need between two pages of its output. */
  private static final int SPARE_PAGES = 4;

  private final long capacity;
  private final int pageBytes;
  private final int slabPages;
  private final long slabBytes;
  private final PagePool pool;
  private final @Nullable Slab[] slabs;
  private final Worker helper;
  private boolean hadSpans;
  private int pagesInUse;
  private long heldBytes;
  private long peakBytes;

  /** A store of {@code capacity} bytes, taken from the heap {@code slabPages} pages at a time. */
  public PageStore(long capacity, int pageBytes, int slabPages) {
    this(capacity, pageBytes, slabPages, new Worker(null));
  }

  /** The same, with a worker that allocates slabs ahead when it is idle. */
  public PageStore(long capacity, int pageBytes, int slabPages, Worker helper) {
    if (pageBytes > Chunk.MAX_PAGE_BYTES
        || pageBytes <= Chunk.HEADER_BYTES + Framing.MAX_HEADER_BYTES) {
      throw new IllegalArgumentException("a page cannot have " + pageBytes + " bytes");
    }
    this.capacity = capacity;
    this.pageBytes = pageBytes;
    this.slabPages = slabPages;
    slabBytes = (long) slabPages * (pageBytes + OVERHEAD_BYTES);
    slabs = new Slab[Math.toIntExact(capacity / slabBytes)];
    this.helper = helper;
    pool = new PagePool(slabs.length * slabPages);
  }

  public int pageBytes() {
    return pageBytes;
  }

  /** The largest record that fits an ordinary page. */
  public int payloadBytes() {
    return pageBytes - Chunk.HEADER_BYTES;
  }

  /** How many pages the store can hold while it has no span. */
  public int pageCapacity() {
    return slabs.length * slabPages;
  }

  /** Pages and spans taken and not yet given back. */
  public synchronized int pagesInUse() {
    return pagesInUse;
  }

  /** Whether a record has ever been too large for a page. */
  public synchronized boolean hadSpans() {
    return hadSpans;
  }

  /** Whether some pages lie idle that no span is likely to want the memory of. */
  public synchronized boolean hasPagesToSpare() {
    return !hadSpans && pool.size() > SPARE_PAGES;
  }

  public synchronized long peakBytes() {
    return peakBytes;
  }

  /** Whether this many pages and span bytes can be taken, if need be in place of idle slabs. */
  public synchronized boolean makeRoom(long pages, long spanBytes) {
    if (fits(pages, spanBytes)) {
      return true;
    }
    if (spanBytes > 0) {
      dropIdleSlabs();
    }
    return fits(pages, spanBytes);
  }

  private boolean fits(long pages, long spanBytes) {
    long newSlabs = (Math.max(0, pages - pool.size()) + slabPages - 1) / slabPages;
    return heldBytes + newSlabs * slabBytes + spanBytes <= capacity;
  }

  /** An empty page. */
  @NotInlined
  public synchronized Page take() {
    if (pool.size() == 0) {
      if (!fits(1, 0)) {
        return takeSpan(pageBytes);
      }
      addSlabs();
    }
    int number = pool.take();
    Slab slab = slabOf(number);
    slab.pagesInUse++;
    pagesInUse++;
    return new Page(slab.bytes(), number % slabPages * pageBytes, number);
  }

  private Slab slabOf(int page) {
    return Objects.requireNonNull(slabs[page / slabPages]);
  }

  /** An empty span of {@code bytes} bytes. */
  public synchronized Page takeSpan(int bytes) {
    makeRoom(0, (long) bytes + OVERHEAD_BYTES);
    hadSpans = true;
    Page span = new Page(new byte[bytes], 0, Page.SPAN);
    hold((long) bytes + OVERHEAD_BYTES);
    pagesInUse++;
    return span;
  }

  /**
   * Has the page wait for one more {@link #give}. One holder may relink it while another steps over
   * its chunk: that changes only the links in its header, which the other does not use.
   */
  synchronized void share(Page page) {
    page.sharers++;
  }

  @NotInlined
  public synchronized void give(Page page) {
    if (page.sharers-- > 0) {
      return;
    }
    pagesInUse--;
    if (page.number == Page.SPAN) {
      heldBytes -= (long) page.bytes.length + OVERHEAD_BYTES;
    } else {
      slabOf(page.number).pagesInUse--;
      pool.give(page.number);
    }
    if (pagesInUse == 0 && page.number != Page.SPAN) {
      regroupFreePages();
    }
  }

  /**
   * G1 may start a collection for each large array, but only one for several that come together. So
   * the store doubles, unless spans compete for its memory. The first touch of memory is slow, so
   * the helper starts on the slabs that will be used last.
   */
  private void addSlabs() {
    long wanted = hadSpans ? 0 : 2 * heldBytes;
    List<Slab> added = new ArrayList<>();
    do {
      added.add(addSlab());
    } while (heldBytes < wanted && heldBytes + slabBytes <= capacity);
    if (added.size() > 1) {
      helper.offer(
          () -> {
            for (Slab slab : added) {
              slab.allocateAhead();
            }
          });
    }
  }

  /** Says that few more pages will be needed, so that the helper is soon free for other work. */
  public synchronized void stopAllocatingAhead() {
    for (Slab slab : slabs) {
      if (slab != null) {
        slab.cancelAhead();
      }
    }
  }

  private Slab addSlab() {
    int slab = 0;
    while (slabs[slab] != null) {
      slab++;
    }
    Slab added = new Slab(slabPages * pageBytes + Bytes.SLACK);
    slabs[slab] = added;
    hold(slabBytes);
    addToPool(slab);
    return added;
  }

  private void addToPool(int slab) {
    for (int page = slabPages - 1; page >= 0; page--) {
      pool.give(slab * slabPages + page);
    }
  }

  /** Has the next pages come slab by slab, so that the other slabs stay idle and can make room. */
  private void regroupFreePages() {
    while (pool.size() > 0) {
      pool.take();
    }
    for (int slab = 0; slab < slabs.length; slab++) {
      if (slabs[slab] != null) {
        addToPool(slab);
      }
    }
  }

  private void dropIdleSlabs() {
    int[] kept = new int[pool.size()];
    int count = 0;
    while (pool.size() > 0) {
      int number = pool.take();
      Slab slab = slabs[number / slabPages];
      if (slab != null && slab.pagesInUse > 0) {
        kept[count++] = number;
      } else if (slab != null) {
        slab.drop();
        slabs[number / slabPages] = null;
        heldBytes -= slabBytes;
      }
    }
    while (count > 0) {
      pool.give(kept[--count]);
    }
  }

  private void hold(long bytes) {
    heldBytes += bytes;
    peakBytes = Math.max(peakBytes, heldBytes);
  }
}
