package io.github.vmpowersort.internal.buffer;

import io.github.vmpowersort.internal.record.MemoryRun;
import io.github.vmpowersort.internal.record.PageStore;
import io.github.vmpowersort.internal.record.PageWriter;
import io.github.vmpowersort.internal.record.RecordMerge;
import io.github.vmpowersort.internal.record.Worker;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * A spill that goes only as far as its pages are wanted. What is left when the map ends need never
 * be written twice.
 *
 * <p>Where it stops depends on what was wanted, and not on when.
 */
final class GradualSpill implements Worker.Step {
  private final RunMerger merger;
  private final Spill.Builder file;
  private final List<MemoryRun> runs;
  private final RecordMerge merge;
  private final PageWriter out;
  private volatile long wantedBytes;
  private boolean drained;

  GradualSpill(List<MemoryRun> runs, RunMerger merger, PageStore store, Spill.Builder file) {
    this.runs = runs;
    this.merger = merger;
    this.file = file;
    merge = merger.open(runs);
    out = new PageWriter(store, file);
  }

  /** Asks for this many bytes in all to leave memory. It may be called while the spill runs. */
  void want(long bytes) {
    wantedBytes = Math.max(wantedBytes, bytes);
    file.expect(wantedBytes);
  }

  /** The most pages that it may hold, while it runs, beyond those of any merge. */
  int gatheredPages() {
    return file.gathers() ? runs.size() : 0;
  }

  /** Whether it has stopped short of what is wanted. It must not be running. */
  boolean isBehind() {
    return !drained && out.bytesHandedOn() < wantedBytes;
  }

  boolean isDrained() {
    return drained;
  }

  @Override
  public void run() throws IOException {
    while (isBehind()) {
      if (merge.isPaused() || merge.nextPartition()) {
        merge.drainTo(out, wantedBytes);
      } else {
        drained = true;
      }
    }
  }

  /** Frees the pages that wait for the file, whose number depends on the disk's speed. */
  void flush() throws IOException {
    file.flush();
  }

  /** Ends the file where it is, and puts the rest of the runs in front of {@code newer}. */
  Spill finish(List<MemoryRun> newer) throws IOException {
    out.finish();
    merger.count(runs.size(), out);
    List<MemoryRun> rest = new ArrayList<>();
    for (int run = 0; run < runs.size(); run++) {
      if (runs.get(run).rewindTo(merge.abandon(run))) {
        rest.add(runs.get(run));
      }
    }
    newer.addAll(0, rest);
    return file.finish(out);
  }
}
