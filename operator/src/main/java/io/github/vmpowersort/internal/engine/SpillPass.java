package io.github.vmpowersort.internal.engine;

import io.github.vmpowersort.internal.core.Worker;
import io.github.vmpowersort.internal.merge.RecordMerge;
import io.github.vmpowersort.internal.run.MemoryRun;
import io.github.vmpowersort.internal.run.PageWriter;
import io.github.vmpowersort.internal.run.PagedRun;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * Merges runs to disk, but only as far as their pages are wanted. What is left when the input ends
 * need never be written twice. Where it stops depends on the records, and not on timing.
 */
final class SpillPass implements Pass {
  private final Runs runs;
  private final List<MemoryRun> inputs;
  private final long newerBytesAtStart;
  private final RecordMerge merge;
  private final SpillOutput file;
  private final PageWriter out;
  private volatile long wantedBytes;
  private boolean drained;

  /** Takes the oldest {@code count} runs in memory. */
  SpillPass(Runs runs, int count, Worker writer) {
    this.runs = runs;
    inputs = runs.takeOldest(count);
    newerBytesAtStart = PagedRun.lengthOf(runs.inMemory);
    merge = runs.merge(inputs);
    long bytes = PagedRun.lengthOf(inputs);
    file = new SpillOutput(runs, bytes, bytes, writer);
    out = new PageWriter(runs.allocator, file);
    if (keyBytes() > 0) {
      expectAll(); // a run cannot be taken up again once a split key has been put together
    }
  }

  /** As many bytes leave memory as have come in, and a few more. */
  @Override
  public void expect(long pages) {
    long added = PagedRun.lengthOf(runs.inMemory) - newerBytesAtStart;
    long wanted = added + pages * runs.budget.pageBytes + runs.budget.spillLeadBytes();
    wantedBytes = Math.max(wantedBytes, wanted);
  }

  @Override
  public void expectAll() {
    wantedBytes = Long.MAX_VALUE;
  }

  @Override
  public boolean isBehind() {
    return !drained && out.bytesHandedOn() < wantedBytes;
  }

  @Override
  public void run() throws IOException {
    long start = System.nanoTime();
    while (isBehind()) {
      drained = merge.drainTo(out, wantedBytes);
    }
    file.handOver();
    runs.tally.addTime(Tally.Phase.SPILLING, start);
  }

  @Override
  public long heldPages() {
    return 0;
  }

  @Override
  public long heldBytes() {
    return 0;
  }

  @Override
  public long keyBytes() {
    return PagedRun.keyBytesOf(inputs);
  }

  @Override
  public void end() throws IOException {
    out.finish();
    runs.tally.addMerge(inputs.size(), out.pagesRelinked());
    List<MemoryRun> rest = new ArrayList<>();
    for (int run = 0; run < inputs.size(); run++) {
      if (inputs.get(run).rewindTo(merge.abandon(run))) {
        rest.add(inputs.get(run));
      }
    }
    runs.inMemory.addAll(0, rest);
    runs.addSpill(file.finish(out));
  }
}
