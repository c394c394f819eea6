package io.github.vmpowersort.internal.memory;

import io.github.vmpowersort.internal.core.NotInlined;
import io.github.vmpowersort.internal.core.Worker;
import io.github.vmpowersort.spi.MemoryAccount;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Hands out the pages of one sort: reserve, take, release. Any thread may call it.
 *
 * <p>Pages are cut from a few large slabs, which a garbage collector does not copy about, and a
 * slab is allocated only when its turn comes. The page released last is taken first, so a page that
 * a merge has consumed becomes its next page of output while it is still in the cache.
 *
 * <p>{@link #take} never refuses, since that would lose a record: past what is reserved it makes a
 * slab of one page. Callers keep to the capacity by asking {@link #reserve} first, and {@link
 * #peakBytes} shows whether they did.
 */
public final class PageAllocator {
  /** An upper bound on the object and the table entries that describe one page. */
  private static final int PAGE_OVERHEAD_BYTES = 64;

  private static final int LARGEST_SLAB_BYTES = 32 << 20;

  /** Free pages beyond the capacity are kept up to this number, so that they are not made anew. */
  private static final int SPARE_PAGES = 32;

  /** A host that refuses a slab is asked for half of it, down to this. */
  private static final int SMALLEST_GRANT_PAGES = 8;

  private final long capacity;
  private final int pageBytes;
  private final MemoryAccount account;
  private final Worker helper;
  private final List<Slab> slabs = new ArrayList<>();
  private final Deque<Page> free = new ArrayDeque<>();

  /** The pages of the slabs that were reserved and are not retired. */
  private long reservedPages;

  private long pagesInUse;

  /** The cost of all slabs, and of the retired ones among them. */
  private long slabBytes;

  private long retiredBytes;
  private long asideBytes;
  private long asideGranted;
  private long peakBytes;

  /**
   * The helper allocates the next slab while it is idle, since the first touch of memory is slow.
   */
  public PageAllocator(long capacity, int pageBytes, MemoryAccount account, Worker helper) {
    this.capacity = capacity;
    this.pageBytes = pageBytes;
    this.account = account;
    this.helper = helper;
  }

  /** An allocator with no host and no helper. */
  public PageAllocator(long capacity, int pageBytes) {
    this(capacity, pageBytes, Unlimited.ACCOUNT, new Worker(null));
  }

  public int pageBytes() {
    return pageBytes;
  }

  public long capacity() {
    return capacity;
  }

  public synchronized long pagesInUse() {
    return pagesInUse;
  }

  public synchronized long reservedPages() {
    return reservedPages;
  }

  /** What it holds of the heap, or has been told to set aside. */
  public synchronized long heldBytes() {
    return slabBytes + asideBytes;
  }

  public synchronized long peakBytes() {
    return peakBytes;
  }

  /** Makes sure that this many pages in all can be in use, or as many as may be. */
  public synchronized boolean reserve(long pages) {
    while (reservedPages < pages) {
      if (!addSlab()) {
        return false;
      }
    }
    return true;
  }

  /** Makes sure that this many more pages can be taken. */
  public synchronized boolean reserveMore(long pages) {
    return reserve(pagesInUse + pages);
  }

  /** Whether this many more pages are reserved already. */
  public synchronized boolean hasSpare(long pages) {
    return pagesInUse + pages <= reservedPages;
  }

  /**
   * Slabs double, so that a small sort stays small and a large one has few. Each is a little short
   * of a power of two, which leaves room for the array's header in whole regions of the heap.
   */
  private boolean addSlab() {
    long widest = Math.min(LARGEST_SLAB_BYTES, Long.highestOneBit(capacity / 5));
    long wanted = Math.min(widest, Math.max(widest / 4, Long.highestOneBit(slabBytes)));
    long room = capacity - asideBytes - slabBytes;
    long overhead = Math.min(wanted, room) / pageBytes * PAGE_OVERHEAD_BYTES;
    int pages = (int) (Heap.longestWithin(Math.min(wanted, room - overhead)) / pageBytes);
    for (; pages > 0; pages = pages > SMALLEST_GRANT_PAGES ? pages / 2 : 0) {
      if (account.tryAcquire(costOf(pages))) {
        add(new Slab(pages, pageBytes, costOf(pages), true));
        reservedPages += pages;
        return true;
      }
    }
    return false;
  }

  private long costOf(int pages) {
    return Heap.costOf((long) pages * pageBytes) + (long) pages * PAGE_OVERHEAD_BYTES;
  }

  private Slab add(Slab slab) {
    slabs.add(slab);
    slabBytes += slab.cost;
    peakBytes = Math.max(peakBytes, heldBytes());
    return slab;
  }

  /** An empty page. */
  @NotInlined
  public synchronized Page take() {
    if (free.isEmpty()) {
      putInService();
    }
    Page page = free.pop();
    page.taken = true;
    page.from = page.start;
    page.to = page.start;
    page.slab.pagesInUse++;
    pagesInUse++;
    return page;
  }

  @NotInlined
  private void putInService() {
    Slab slab = nextWaiting();
    if (slab == null) {
      slab = add(new Slab(1, pageBytes, costOf(1), false));
    }
    slab.inService = true;
    byte[] bytes = slab.bytes();
    for (int page = slab.pages - 1; page >= 0; page--) {
      free.push(new Page(slab, bytes, page * pageBytes, pageBytes));
    }
    if (slab.granted && helper.hasThread() && slabBytes > capacity / 8) {
      allocateAhead();
    }
  }

  /**
   * A sort that has got this far is likely to need more. G1 may start a collection for each large
   * array, but only one for several that come together. So past a third of the capacity, all come.
   */
  private void allocateAhead() {
    reserve(slabBytes > capacity / 3 ? Long.MAX_VALUE : pagesInUse + free.size() + 1);
    List<Slab> waiting = new ArrayList<>(slabs);
    waiting.removeIf(slab -> slab.inService);
    if (!waiting.isEmpty()) {
      helper.offer(() -> waiting.forEach(Slab::allocateAhead));
    }
  }

  /** The first slab that is reserved and not yet in service. */
  private @Nullable Slab nextWaiting() {
    for (Slab slab : slabs) {
      if (!slab.inService) {
        return slab;
      }
    }
    return null;
  }

  @NotInlined
  public synchronized void release(Page page) {
    assert page.taken : "a page was released twice";
    page.taken = false;
    pagesInUse--;
    Slab slab = page.slab;
    slab.pagesInUse--;
    if (slab.retired) {
      dropIfIdle(slab);
    } else if (slab.granted || free.size() < SPARE_PAGES) {
      free.push(page);
    } else {
      retire(slab);
    }
  }

  /**
   * Leaves this many bytes in all to arrays that the caller allocates, from now on. Does nothing
   * and returns false if they are over half of the capacity, or leave too little for the pages in
   * use and {@code sparePages} more.
   */
  public synchronized boolean trySetAside(long bytes, int sparePages) {
    if (bytes <= asideBytes) {
      return true;
    }
    long busyBytes = 0;
    long missingPages = pagesInUse + sparePages;
    for (Slab slab : slabs) {
      if (slab.pagesInUse > 0) {
        busyBytes += slab.cost;
        missingPages -= slab.granted && !slab.retired ? slab.pages : slab.pagesInUse;
      }
    }
    long missingBytes = missingPages > 0 ? costOf((int) missingPages) : 0;
    if (bytes > capacity / 2 || busyBytes + missingBytes + withMargin(bytes) > capacity) {
      return false;
    }
    setAside(bytes);
    reserveMore(sparePages);
    return true;
  }

  /**
   * The same for up to half of the capacity, whatever stands in the way. That goes once it is idle.
   */
  public synchronized void setAside(long bytes) {
    if (bytes > asideBytes) {
      asideBytes = withMargin(bytes);
      while (slabBytes - retiredBytes + asideBytes > capacity) {
        retire(leastUsed());
      }
      if (asideBytes > asideGranted && account.tryAcquire(asideBytes - asideGranted)) {
        asideGranted = asideBytes;
      }
      peakBytes = Math.max(peakBytes, heldBytes());
    }
  }

  /** So that a need that keeps growing seldom retires a slab. */
  private long withMargin(long bytes) {
    return Math.min(capacity / 2, bytes + bytes / 8);
  }

  /** Whether any slab that the host has granted is still held. */
  public synchronized boolean holdsGrantedSlabs() {
    return slabs.stream().anyMatch(slab -> slab.granted);
  }

  private Slab leastUsed() {
    Slab least = null;
    for (Slab slab : slabs) {
      if (!slab.retired && (least == null || slab.pagesInUse <= least.pagesInUse)) {
        least = slab;
      }
    }
    return Objects.requireNonNull(least);
  }

  /**
   * Gives up all slabs, each as soon as it has no page in use. No byte in them is written again, so
   * whoever still looks at a released page sees what it held.
   */
  public synchronized void retireAll() {
    free.clear();
    for (Slab slab : new ArrayList<>(slabs)) {
      retire(slab);
    }
    account.release(asideGranted);
    asideGranted = 0;
    asideBytes = 0;
  }

  private void retire(Slab slab) {
    if (!slab.retired) {
      slab.retired = true;
      retiredBytes += slab.cost;
      reservedPages -= slab.granted ? slab.pages : 0;
      free.removeIf(page -> page.slab.retired);
      dropIfIdle(slab);
    }
  }

  private void dropIfIdle(Slab slab) {
    if (slab.pagesInUse == 0 && slabs.remove(slab)) {
      slabBytes -= slab.cost;
      retiredBytes -= slab.cost;
      account.release(slab.granted ? slab.cost : 0);
    }
  }

  /**
   * Closes, and leaves the slabs to the next sort in this JVM. Only for a sort whose records have
   * all been read: in any other, a reader may still be looking at one.
   */
  public synchronized void passOnSlabs() {
    for (Slab slab : slabs) {
      if (!slab.retired) {
        slab.passOn();
      }
    }
    close();
  }

  /** Gives everything back to the host, even pages that a failure has left in use. */
  public synchronized void close() {
    retireAll();
    for (Slab slab : new ArrayList<>(slabs)) {
      slab.pagesInUse = 0;
      dropIfIdle(slab);
    }
  }
}
