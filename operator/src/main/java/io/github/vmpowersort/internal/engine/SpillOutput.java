package io.github.vmpowersort.internal.engine;

import io.github.vmpowersort.internal.core.Worker;
import io.github.vmpowersort.internal.memory.Page;
import io.github.vmpowersort.internal.run.PageWriter;
import io.github.vmpowersort.internal.store.DiskRun;
import java.io.IOException;

/** Takes a merge's pages to a new run on disk. */
final class SpillOutput extends WriteBehind {
  private final DiskRun run;
  private final Tally tally;

  SpillOutput(Runs runs, long rawBytes, long storedBytes, Worker writer) {
    super(runs, writer);
    run = runs.store.newRun(rawBytes, storedBytes);
    tally = runs.tally;
  }

  @Override
  void write(Page page) throws IOException {
    run.accept(page);
  }

  /** The writer must have finished. */
  DiskRun finish(PageWriter written) throws IOException {
    flush();
    run.finish(written);
    tally.addFile(written.records(), run.storedBytes());
    return run;
  }
}
