package io.github.vmpowersort.internal.array;

/** Consumes a run, and releases each of its pages once it has been read. */
final class RunReader<A> extends PageCursor<A> {
  private final Elements<A> elements;
  private final int[] list;
  private final boolean winsTies;
  private int nextSlot;
  private boolean holdsPage;

  RunReader(Elements<A> elements, Pages<A> pages, int[] list, boolean winsTies) {
    super(pages);
    this.elements = elements;
    this.list = list;
    this.winsTies = winsTies;
  }

  /** Begins the run {@code [from, to)}, whose pages are listed from {@code firstSlot} on. */
  void open(int firstSlot, int from, int to) {
    reset(from, to);
    nextSlot = firstSlot;
    holdsPage = false;
    turnPage();
  }

  /** The first slot of the list that has not been read. */
  int nextSlot() {
    return nextSlot;
  }

  /** Whether an element is left; if so, the cursor is now at it. */
  boolean ready() {
    return at < end || turnPage();
  }

  private boolean turnPage() {
    if (holdsPage) {
      pages.release(page);
    }
    holdsPage = beyond > 0;
    if (holdsPage) {
      enter(list[nextSlot++]);
      elements.onPage(array, at, end);
    }
    return holdsPage;
  }

  /**
   * How many elements go before the rival's next one, by exponential and then binary search. A good
   * guess halves the comparisons; a bad one costs about what finding the guess did.
   */
  int countBefore(RunReader<A> rival, int guess) {
    int low = 0;
    int high = remaining();
    // The probes are one less than a power of two, so they stop at Integer.MAX_VALUE.
    int first = Integer.highestOneBit(Math.min(guess, high) | 1) - 1;
    for (int probe = first; probe < high; probe = 2 * probe + 1) {
      if (!goesBefore(probe, rival)) {
        high = probe;
        break;
      }
      low = probe + 1;
    }
    while (low < high) {
      int probe = (low + high) >>> 1;
      if (goesBefore(probe, rival)) {
        low = probe + 1;
      } else {
        high = probe;
      }
    }
    return low;
  }

  private boolean goesBefore(int distance, RunReader<A> rival) {
    A holder = array;
    int index;
    int past = distance - (end - at);
    if (past < 0) {
      index = at + distance;
    } else {
      int later = list[nextSlot + (past >> pages.shift)];
      holder = pages.arrayOf(later);
      index = pages.startOf(later) + pages.offsetOf(past);
    }
    return winsTies
        ? !elements.less(rival.array, rival.at, holder, index)
        : elements.less(holder, index, rival.array, rival.at);
  }
}
