package io.github.vmpowersort.internal.engine;

import io.github.vmpowersort.internal.batch.RunFormer;
import io.github.vmpowersort.internal.core.Worker;
import io.github.vmpowersort.internal.merge.SegmentCombiner;
import io.github.vmpowersort.internal.run.MemoryRun;
import io.github.vmpowersort.internal.run.PagedRun;
import io.github.vmpowersort.spi.Combiner;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The drain of a sort with a combiner. While combining halves the records, it runs on a few batches
 * at a time, beside the caller, and its results stay in memory. Little is then left for the last
 * merge, which has nothing to overlap with, and a word count need never spill.
 *
 * <p>In memory, the results of the combiner come first and <em>fresh</em> runs after them. Unless
 * the combiner may run repeatedly, either every record on disk has been through it or none has.
 *
 * <p>Equal keys are found by sorting. A hash table across batches would save merges, but costs
 * three cache misses for each rare key, which is more.
 */
final class CombiningDrain extends Drain {
  /**
   * An early pass takes this part of the memory. Smaller ones find fewer equal keys, and are no
   * faster.
   */
  private static final int EARLY_SHARE = 3;

  private final SegmentCombiner combiner;
  private final RunFormer former;
  private Combiner.Freedom freedom = Combiner.Freedom.WHOLE_INPUT;

  /** How many of the runs in memory are results. */
  private int results;

  private boolean hasCombined;
  private boolean hasSpilledFresh;
  private boolean earlyPassesPay = true;
  private boolean fullResultsFit = true;
  private @Nullable CombinePass latest;
  private boolean latestWasEarly;

  /**
   * The next early pass waits for half as much as the last one took, so as not to wait for that.
   */
  private long lastInputBytes;

  CombiningDrain(
      Runs runs, SegmentCombiner combiner, RunFormer former, Worker writer, boolean overlap) {
    super(runs, writer, overlap);
    this.combiner = combiner;
    this.former = former;
  }

  @Override
  public void prepare() {
    Combiner.Freedom granted = combiner.freedom();
    freedom = granted.compareTo(freedom) > 0 ? granted : freedom;
  }

  private boolean mayRepeat() {
    return freedom == Combiner.Freedom.REPEATEDLY;
  }

  private boolean mayCombineParts() {
    return mayRepeat() || (freedom == Combiner.Freedom.PARTS && !hasSpilledFresh);
  }

  private List<MemoryRun> fresh() {
    return runs.inMemory.subList(results, runs.inMemory.size());
  }

  @Override
  boolean isDueEarly() {
    long enough = Math.max(runs.budget.fullAtBytes / EARLY_SHARE, lastInputBytes / 2);
    return earlyPassesPay && mayCombineParts() && PagedRun.lengthOf(fresh()) > enough;
  }

  @Override
  long workingPages(int runCount) {
    return runs.budget.outputPages() + (long) runCount;
  }

  @Override
  Pass newPass(boolean memoryIsFull) {
    if (!memoryIsFull) {
      return inMemory(results, true);
    }
    return mayCombineParts() && fullResultsFit && !fresh().isEmpty()
        ? inMemory(mayRepeat() ? 0 : results, false)
        : newPassToDisk();
  }

  @Override
  Pass newPassToDisk() {
    if (mayCombineParts()) {
      return combine(mayRepeat() && !fresh().isEmpty() ? 0 : results, 0, 0, false);
    }
    hasSpilledFresh = true;
    return new SpillPass(runs, runs.inMemory.size(), pageWriter);
  }

  /** Results may fill half of the memory. Where there is room, one may be twice its input. */
  private Pass inMemory(int untouched, boolean early) {
    List<MemoryRun> all = runs.inMemory;
    long limit = keptLimit() - PagedRun.lengthOf(all.subList(0, untouched));
    long extra = MemoryRun.pagesOf(all.subList(untouched, all.size()));
    boolean roomy =
        early && runs.allocator.reserve(MemoryRun.pagesOf(all) + extra + workingPages(all.size()));
    return combine(untouched, limit, roomy ? extra : 0, early);
  }

  private long keptLimit() {
    return runs.budget.fullAtBytes / 2;
  }

  private Pass combine(int untouched, long limitBytes, long extraPages, boolean early) {
    former.forgetBounds();
    hasCombined = true;
    results = 0;
    latest = new CombinePass(runs, combiner, untouched, limitBytes, extraPages, pageWriter);
    latestWasEarly = early;
    lastInputBytes = latest.inputBytes();
    return latest;
  }

  @Override
  void passEnded(int runsPutBack) {
    CombinePass ended = latest;
    latest = null;
    if (ended == null) {
      return;
    }
    results = runsPutBack;
    if (latestWasEarly) {
      // Results that pile up are combined again once memory is full, and so need not go to disk.
      earlyPassesPay =
          ended.resultBytes() <= ended.inputBytes() / 2
              && PagedRun.lengthOf(runs.inMemory.subList(0, results)) <= keptLimit() / 2;
    } else if (ended.inputBytes() > 0) {
      fullResultsFit = ended.resultBytes() <= keptLimit();
      earlyPassesPay = ended.resultBytes() <= ended.inputBytes() / (2 * EARLY_SHARE);
    }
  }

  @Override
  void close() {
    super.close();
    latest = null;
  }

  @Override
  @Nullable SegmentCombiner finishCombining() throws IOException {
    prepare();
    if (!hasCombined || mayRepeat()) {
      return combiner;
    }
    if (!fresh().isEmpty()) {
      complete(inMemory(results, true));
    }
    return null;
  }
}
