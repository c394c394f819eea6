package io.github.vmpowersort.internal.array;

/**
 * Virtual-Memory Powersort: a run is a list of pages, and the pages that a merge has read become
 * its output pages. Stable, in O(sqrt(n log n)) extra space, with at most M + 1.5 n moves.
 *
 * <p>The paper starts each run on a new page. Here position {@code p} always has the offset {@code
 * p % pageSize} in whichever page holds it. So a new run is used where it lies, and the pages at
 * either end of a merge that keep their positions are relinked, not copied.
 */
final class PagedMerger<A> implements RunMerger {
  /**
   * A merge has begun, but not finished, a page of each input and one at each end of its output.
   */
  private static final int PAGES_IN_FLIGHT = 4;

  private final Elements<A> elements;
  private final boolean gallops;
  private final Pages<A> pages;

  /**
   * The page lists of all runs, end to end. Run {@code r} has position {@code p} in the page at
   * slot {@code p / pageSize + r}; adding {@code r} keeps neighbours that meet mid-page apart.
   */
  private final int[] lists;

  /** The left input's list during a merge, because the output's list overwrites it. */
  private final int[] leftList;

  private final int[] starts;
  private final RunReader<A> left;
  private final RunReader<A> right;
  private final RunWriter<A> output;
  private final Streak streak;
  private int length;
  private int runs;
  private int added;

  PagedMerger(Elements<A> elements, A array, int capacity, Settings settings) {
    this.elements = elements;
    gallops = settings.adaptive;
    // After a failure, the rest of the input becomes one more run.
    int mostRuns = settings.mostRuns(capacity) + 1;
    // The end of each run may split a page between two physical ones.
    int spareCount = mostRuns + PAGES_IN_FLIGHT;
    int pageSize =
        settings.pageSize > 0
            ? settings.pageSize
            : Pages.bestSize(capacity, spareCount, elements.bytesEach());
    pages = new Pages<>(elements, array, capacity, spareCount, pageSize);
    lists = new int[pages.countFor(capacity) + mostRuns];
    leftList = new int[pages.countFor(capacity)];
    starts = new int[mostRuns];
    left = new RunReader<>(elements, pages, leftList, true);
    right = new RunReader<>(elements, pages, lists, false);
    output = new RunWriter<>(elements, pages, lists, left, right);
    streak = gallops ? new Streak(Streak.GALLOP_PAYS) : Streak.unlimited();
  }

  @Override
  public void start(int base, int length) {
    this.length = length;
    runs = 0;
    added = 0;
    pages.start(base, length);
  }

  @Override
  public void add(int from, int to) {
    assert from == added && from < to && to <= length : "runs must cover the range in order";
    assert runs < starts.length : "more runs wait than their powers allow";
    int last = (to - 1) >> pages.shift;
    for (int page = from >> pages.shift; page <= last; page++) {
      lists[page + runs] = page;
    }
    // The run takes over the input's claim on its pages, but the input keeps a page that goes on.
    // That also keeps a short last page out of the pool for good.
    if (pages.offsetOf(to) != 0) {
      pages.share(last);
    }
    starts[runs++] = from;
    added = to;
  }

  @Override
  public void merge(int from, int middle, int to, boolean rests) {
    open(from, middle, to);
    try {
      if (gallops) {
        gallop(left, right, 0);
      }
      streak.reset();
      while (left.ready() && right.ready()) {
        if (streak.wins < streak.limit) {
          mergeWithinPages();
        } else {
          gallopWhileItPays();
        }
      }
    } finally {
      drain();
    }
  }

  private void open(int from, int middle, int to) {
    assert from == starts[runs - 2] && middle == starts[runs - 1] && to == added
        : "only the top two runs merge";
    runs--;
    int firstSlot = (from >> pages.shift) + runs - 1;
    int leftPages = pages.countFor(middle) - (from >> pages.shift);
    System.arraycopy(lists, firstSlot, leftList, 0, leftPages);
    left.open(0, from, middle);
    // The output never passes the right input, so it overwrites no slot that is still to be read.
    right.open((middle >> pages.shift) + runs, middle, to);
    output.open(firstSlot, from, to);
  }

  private void mergeWithinPages() {
    output.room();
    elements.merge(left, left.end, right, right.end, output, output.end, streak);
  }

  /** Input on which galloping pays lowers the streak that starts it; other input raises it. */
  private void gallopWhileItPays() {
    streak.reset();
    int leftCount = gallop(left, right, 0);
    int rightCount = gallop(right, left, 0);
    while (Math.max(leftCount, rightCount) >= Streak.GALLOP_PAYS) {
      streak.limit = Math.max(1, streak.limit - 1);
      leftCount = gallop(left, right, leftCount);
      rightCount = gallop(right, left, rightCount);
    }
    if (left.ready() && right.ready()) {
      streak.limit++;
    }
  }

  /** Passes on what goes before the rival's next element, then that element. Counts the former. */
  private int gallop(RunReader<A> input, RunReader<A> rival, int guess) {
    if (!input.ready() || !rival.ready()) {
      return 0;
    }
    int count = input.countBefore(rival, guess);
    output.transfer(input, count);
    if (input.ready()) {
      output.transfer(rival, 1);
    }
    return count;
  }

  /** Ends a merge without comparing. Readers release their last page when they find it used up. */
  private void drain() {
    output.transfer(left, Integer.MAX_VALUE);
    output.transfer(right, Integer.MAX_VALUE);
    assert left.remaining() == 0 && right.remaining() == 0 && output.remaining() == 0
        : "a merge must write as many elements as its inputs had";
  }

  @Override
  public void finish() {
    if (added < length) {
      add(added, length);
    }
    while (runs > 1) {
      open(starts[runs - 2], starts[runs - 1], length);
      drain();
    }
    pages.putHome(lists);
  }
}
