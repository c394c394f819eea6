package io.github.vmpowersort.internal.array;

/** Which refinements a sort uses. */
public final class Settings {
  /**
   * With descending runs and galloping. Runs are lengthened only to between 16 and 32 elements:
   * insertion ignores the order that later elements have, which would waste runs of 16 to 63.
   */
  public static final Settings ADAPTIVE = new Settings(true, 32, 0);

  /** Whether descending runs count, and paged merges gallop. */
  final boolean adaptive;

  /** Short runs are lengthened to between half of this and this. */
  private final int runLimit;

  /** Elements in a page, a power of two; or 0 to let {@link Pages#bestSize} choose. */
  final int pageSize;

  /** Settings of an experiment's own choice. The fields say what the arguments mean. */
  public Settings(boolean adaptive, int runLimit, int pageSize) {
    assert runLimit >= 2;
    this.adaptive = adaptive;
    this.runLimit = runLimit;
    this.pageSize = pageSize;
  }

  /** These settings, but with short runs lengthened to between half this limit and the limit. */
  public Settings withRunLimit(int limit) {
    return new Settings(adaptive, limit, pageSize);
  }

  /** Timsort's rule: halving keeps the number of runs at or just under a power of two. */
  int minimumRun(int length) {
    int run = length;
    while (run >= runLimit) {
      run -= run / 2;
    }
    return run;
  }

  /**
   * The most runs that wait at once in a sort of up to {@code capacity} elements. Neighbours'
   * midpoints are at least half a minimum run apart, which bounds their power. Powers on the stack
   * differ, and one more run lies on top.
   */
  int mostRuns(int capacity) {
    return Integer.SIZE - Integer.numberOfLeadingZeros(capacity / (runLimit / 2)) + 2;
  }
}
