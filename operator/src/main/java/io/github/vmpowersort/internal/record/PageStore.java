package io.github.vmpowersort.internal.record;

import io.github.vmpowersort.internal.core.NotInlined;
import java.util.ArrayList;
import java.util.List;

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

  /**
   * Each read of an array checks its length, and the lengths of large arrays all fall in one set of
   * the processor's cache. So a merge is faster from a few wide slabs than from twenty narrow ones.
   */
  private static final int MAX_SLAB_UNITS = 4;

  private final long capacity;
  private final int pageBytes;
  private final int unitPages;
  private final long unitBytes;
  private final int maxUnits;
  private final Slabs slabs;
  private final Worker helper;

  private int widestSlabUnits = MAX_SLAB_UNITS;

  /** Once room for a span has been asked, slabs are narrow, so that they are often idle. */
  private boolean spansCompete;

  private boolean hadSpans;
  private int pagesInUse;
  private long heldSpanBytes;
  private long peakBytes;

  /** A store of {@code capacity} bytes, taken from the heap in units of {@code unitPages}. */
  public PageStore(long capacity, int pageBytes, int unitPages) {
    this(capacity, pageBytes, unitPages, new Worker(null));
  }

  /** The same, with a worker that allocates slabs ahead when it is idle. */
  public PageStore(long capacity, int pageBytes, int unitPages, Worker helper) {
    if (pageBytes > Chunk.MAX_PAGE_BYTES
        || pageBytes <= Chunk.HEADER_BYTES + Framing.MAX_HEADER_BYTES) {
      throw new IllegalArgumentException("a page cannot have " + pageBytes + " bytes");
    }
    this.capacity = capacity;
    this.pageBytes = pageBytes;
    this.unitPages = unitPages;
    this.helper = helper;
    unitBytes = (long) unitPages * (pageBytes + OVERHEAD_BYTES);
    maxUnits = Math.toIntExact(capacity / unitBytes);
    slabs = new Slabs(maxUnits, unitPages, pageBytes);
  }

  /** For a user whose pages may outlast any spill, or who takes spans without asking for room. */
  public synchronized void keepSlabsNarrow() {
    widestSlabUnits = 1;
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
    return maxUnits * unitPages;
  }

  /** Pages and spans taken and not yet given back. */
  public synchronized int pagesInUse() {
    return pagesInUse;
  }

  /** Whether a record has ever been too large for a page. */
  public synchronized boolean hadSpans() {
    return hadSpans;
  }

  /**
   * Whether pages lie idle, beyond so many {@code kept}, that no span is likely to want the memory
   * of.
   */
  public synchronized boolean hasPagesToSpare(int kept) {
    return !hadSpans && slabs.freePages() > SPARE_PAGES + kept;
  }

  public synchronized long peakBytes() {
    return peakBytes;
  }

  /** Whether this many pages and span bytes can be taken, if need be in place of idle slabs. */
  public synchronized boolean makeRoom(long pages, long spanBytes) {
    if (spanBytes > 0) {
      spansCompete = true;
      if (!fits(pages, spanBytes)) {
        slabs.dropIdle(1);
      }
    }
    return fits(pages, spanBytes);
  }

  private boolean fits(long pages, long spanBytes) {
    long newUnits = (Math.max(0, pages - slabs.freePages()) + unitPages - 1) / unitPages;
    return heldBytes() + newUnits * unitBytes + spanBytes <= capacity;
  }

  private long heldBytes() {
    return slabs.units() * unitBytes + heldSpanBytes;
  }

  /** An empty page. */
  @NotInlined
  public synchronized Page take() {
    if (slabs.freePages() == 0) {
      if (!fits(1, 0)) {
        return takeSpan(pageBytes);
      }
      grow();
    }
    pagesInUse++;
    return slabs.take();
  }

  /** An empty span of {@code bytes} bytes, or of the next {@link SpanSizes usual size}. */
  public synchronized Page takeSpan(int bytes) {
    int length = SpanSizes.roundUp(bytes, capacity);
    if (!makeRoom(0, (long) length + OVERHEAD_BYTES)) {
      length = bytes;
    }
    hadSpans = true;
    Page span = new Page(SpareArrays.take(length), 0, Page.SPAN);
    heldSpanBytes += (long) span.bytes.length + OVERHEAD_BYTES;
    peakBytes = Math.max(peakBytes, heldBytes());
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
      heldSpanBytes -= (long) page.bytes.length + OVERHEAD_BYTES;
      if (SpanSizes.isUsual(page.bytes.length, capacity)) {
        SpareArrays.give(page.bytes);
      }
    } else {
      slabs.give(page);
    }
    if (pagesInUse == 0) {
      tidy(page);
    }
  }

  private void tidy(Page last) {
    if (spansCompete) {
      slabs.dropIdle(2);
    }
    if (last.number != Page.SPAN) {
      slabs.regroup();
    }
  }

  /**
   * G1 may start a collection for each large array, but only one for several that come together. So
   * the store doubles, and from a third of its capacity goes to all of it, unless spans compete.
   * The first touch of memory is slow, so the helper starts on the slabs that will be used last.
   */
  private void grow() {
    int held = slabs.units();
    int nextStep = 3 * held > maxUnits ? maxUnits : Math.max(1, 2 * held);
    int wanted = spansCompete ? held + 1 : nextStep;
    List<Slab> added = new ArrayList<>();
    while (slabs.units() < wanted) {
      added.add(slabs.add(Math.min(widestSlabUnits, wanted - slabs.units())));
    }
    peakBytes = Math.max(peakBytes, heldBytes());
    if (added.size() > 1) {
      helper.offer(
          () -> {
            for (Slab slab : added) {
              slab.allocateAhead();
            }
          });
    }
  }

  /**
   * Leaves the memory to a later sort in this JVM, unless a page is still out. Nobody may use a
   * page that was given back.
   */
  public synchronized void retire() {
    if (pagesInUse == 0) {
      slabs.retire();
    }
  }

  /** Says that few more pages will be needed, so that the helper is soon free for other work. */
  public synchronized void stopAllocatingAhead() {
    slabs.cancelAhead();
  }
}
