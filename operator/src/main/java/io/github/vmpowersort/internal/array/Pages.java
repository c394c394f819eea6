package io.github.vmpowersort.internal.array;

import java.util.Arrays;

/**
 * The physical memory of a paged sort: the range's own <em>home</em> pages, numbered from 0, then
 * the spare ones. Neighbouring runs may share a page, so each page counts its users, and returns to
 * the pool when the last has gone.
 */
final class Pages<A> {
  /** Each page has a slot in two lists of ints, and a count of users. */
  private static final int BOOKKEEPING_BYTES = 2 * Integer.BYTES + 1;

  /** In smaller pages, turning them would take a noticeable share of a merge's time. */
  private static final int LEAST_PAGE_BYTES = 1024;

  /** Turning a page stops the merge loop. Pages of this many elements make that negligible. */
  private static final int AMPLE_PAGE = 1024;

  /**
   * From this size on, which is a cache line, a record is wide. Such records merge as fast as
   * memory delivers them, and the processor's prefetching starts anew in each page, so theirs are
   * larger.
   */
  private static final int WIDE_BYTES = 64;

  private static final int AMPLE_WIDE_PAGE_BYTES = 256 << 10;

  /** Pages grow towards the ample size only while the input is this many times the spare ones. */
  private static final int INPUT_TO_SPARE = 128;

  final int size;
  final int shift;
  private final Elements<A> elements;
  private final A home;
  private final A spare;
  private final int spareCount;
  private final int firstSpare;
  private final byte[] users;
  private final PagePool pool;
  private int base;
  private int length;

  Pages(Elements<A> elements, A home, int capacity, int spareCount, int size) {
    assert Integer.bitCount(size) == 1 : "a page's size must be a power of two";
    this.elements = elements;
    this.home = home;
    this.spareCount = spareCount;
    this.size = size;
    shift = Integer.numberOfTrailingZeros(size);
    firstSpare = countFor(capacity);
    spare = elements.allocate(spareCount * size);
    users = new byte[firstSpare + spareCount];
    // The elements never fit in fewer pages than they came in, so no more than these are free.
    pool = new PagePool(spareCount);
  }

  /**
   * The power of two at which the spare pages just outweigh the bookkeeping of all pages, or a
   * larger one where that is faster and the memory is slight beside the input.
   */
  static int bestSize(int capacity, int spareCount, long bytesEach) {
    double balanced =
        Math.sqrt((double) capacity * BOOKKEEPING_BYTES / spareCount / (double) bytesEach);
    long least = Math.min(LEAST_PAGE_BYTES / bytesEach, capacity / 2);
    int wanted = (int) Math.max(balanced, (double) least);
    int leanest = wanted <= 1 ? 1 : Integer.highestOneBit(wanted - 1) << 1;
    int ample = bytesEach < WIDE_BYTES ? AMPLE_PAGE : (int) (AMPLE_WIDE_PAGE_BYTES / bytesEach);
    int affordable = capacity / INPUT_TO_SPARE / spareCount;
    return Math.max(leanest, Integer.highestOneBit(Math.min(ample, affordable)));
  }

  /** How many pages {@code elementCount > 0} elements fill, the last perhaps in part. */
  int countFor(int elementCount) {
    return ((elementCount - 1) >> shift) + 1;
  }

  int offsetOf(int position) {
    return position & (size - 1);
  }

  /** Begins a sort. Each home page has one user: the input that is not yet part of a run. */
  void start(int base, int length) {
    this.base = base;
    this.length = length;
    Arrays.fill(users, 0, countFor(length), (byte) 1);
    Arrays.fill(users, firstSpare, users.length, (byte) 0);
    pool.clear();
    for (int page = firstSpare + spareCount - 1; page >= firstSpare; page--) {
      pool.give(page);
    }
  }

  A arrayOf(int page) {
    return page < firstSpare ? home : spare;
  }

  int startOf(int page) {
    return page < firstSpare ? base + (page << shift) : (page - firstSpare) << shift;
  }

  /**
   * A free page, with the caller as its one user, for a merge whose inputs are in these two pages.
   * If possible it does not lie between them. {@code System.arraycopy} branches on whether its
   * target lies above its source, so between the inputs that branch would follow the data, and half
   * of the records would pay for a misprediction. Page numbers stand in for addresses, which is a
   * guess only for the few spare pages.
   */
  int takeFor(int leftPage, int rightPage) {
    int page = pool.takeOutside(leftPage, rightPage);
    assert users[page] == 0 : "a page in the pool has a user";
    users[page] = 1;
    return page;
  }

  void share(int page) {
    assert users[page] > 0 : "a page in the pool cannot be shared";
    users[page]++;
  }

  void release(int page) {
    assert users[page] > 0 : "a page was released twice";
    if (--users[page] == 0) {
      pool.give(page);
    }
  }

  boolean hasOneUser(int page) {
    return users[page] == 1;
  }

  /**
   * Moves the page {@code list[i]} to home page {@code i}, for the one run that is left. A page is
   * copied once, or twice if it opens a cycle, so this takes at most 1.5 n moves.
   */
  void putHome(int[] list) {
    int count = countFor(length);
    assert usersMatch(list, count) : "a page is listed twice, or was never released";
    for (int page = 0; page < count; page++) {
      // A short last page keeps a user to the end, but never holds another page's elements.
      boolean vacant = users[page] == 0 || lengthOf(page) < size;
      if (vacant && list[page] != page) {
        fillChain(list, page);
      }
    }
    // The chains have emptied every spare page. What is left are cycles of full home pages.
    for (int page = 0; page < count; page++) {
      int source = list[page];
      if (source != page) {
        elements.copy(home, startOf(source), spare, 0, size);
        list[page] = firstSpare;
        fillChain(list, source);
      }
    }
  }

  /** Whether each page has one user if it is listed, and none otherwise. */
  private boolean usersMatch(int[] list, int count) {
    // A short last page has the input's claim as well. The counts are changed in place and put
    // back, so that the sort allocates no more with assertions on.
    int claimed = offsetOf(length) == 0 ? -1 : count - 1;
    boolean match = true;
    for (int slot = 0; slot < count; slot++) {
      match &= --users[list[slot]] == (list[slot] == claimed ? 1 : 0);
    }
    for (int page = 0; page < count; page++) {
      match &= users[page] == (page == claimed ? 1 : 0);
    }
    for (int page = firstSpare; page < users.length; page++) {
      match &= users[page] == 0;
    }
    for (int slot = 0; slot < count; slot++) {
      users[list[slot]]++;
    }
    return match;
  }

  /** Fills a vacant home page, then the one that this vacates, until that is a spare page. */
  private void fillChain(int[] list, int vacant) {
    while (vacant < firstSpare) {
      int source = list[vacant];
      elements.copy(arrayOf(source), startOf(source), home, startOf(vacant), lengthOf(vacant));
      list[vacant] = vacant;
      vacant = source;
    }
  }

  private int lengthOf(int homePage) {
    return Math.min(size, length - (homePage << shift));
  }
}
