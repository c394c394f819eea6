package io.github.vmpowersort.internal.engine;

import io.github.vmpowersort.internal.core.Worker;
import io.github.vmpowersort.internal.merge.SegmentCombiner;
import io.github.vmpowersort.internal.run.Links;
import io.github.vmpowersort.internal.run.MemoryRun;
import io.github.vmpowersort.internal.run.PagedRun;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The drain of a sort without a combiner: when memory is full, its runs are merged to disk.
 *
 * <p>If the input has long runs of its own, memory holds a few chains of linked runs. The oldest
 * chain then goes to disk by itself, which takes no comparison and hardly a copy. The last merge
 * then has more runs to merge, but each record goes through one merge and not through two.
 */
final class SpillingDrain extends Drain {
  private static final int MAX_CHAINS = 12;

  /** Wider records are so few that merging them costs little, and their runs link by chance. */
  private static final int MAX_RECORD_BYTES = 256;

  /** Chains stay apart only while the last merge could take this many times more runs. */
  private static final int WIDTH_MARGIN = 8;

  SpillingDrain(Runs runs, Worker writer, boolean overlap) {
    super(runs, writer, overlap);
  }

  @Override
  boolean isDueEarly() {
    return false;
  }

  @Override
  long workingPages(int runCount) {
    return runs.budget.outputPages();
  }

  @Override
  Pass newPass(boolean memoryIsFull) {
    List<MemoryRun> inMemory = runs.inMemory;
    int chains = 1;
    int oldestChain = inMemory.size();
    int links = inMemory.get(0).links();
    for (int run = 1; run < inMemory.size(); run++) {
      int own = inMemory.get(run).links();
      if (Links.directions(links, own) == Links.NONE) {
        oldestChain = Math.min(oldestChain, run);
        chains++;
        links = own;
      } else {
        links = Links.join(links, own);
      }
    }
    boolean fewAndLong =
        chains <= Math.min(MAX_CHAINS, inMemory.size() / 3)
            && PagedRun.lengthOf(inMemory) <= PagedRun.recordsOf(inMemory) * MAX_RECORD_BYTES;
    boolean affordable = (long) runs.onDisk.size() * WIDTH_MARGIN < runs.allocator.reservedPages();
    return new SpillPass(
        runs, fewAndLong && affordable ? oldestChain : inMemory.size(), pageWriter);
  }

  @Override
  Pass newPassToDisk() {
    return new SpillPass(runs, runs.inMemory.size(), pageWriter);
  }

  @Override
  @Nullable SegmentCombiner finishCombining() {
    return null;
  }
}
