package io.github.vmpowersort.internal.batch;

import io.github.vmpowersort.internal.run.MemoryRun;
import java.io.IOException;
import java.util.List;

/** Where batches go once they are runs. */
public interface RunKeeper {
  /** Called on the thread that adds the records, before each call of {@link #makeRoom}. */
  void prepare();

  /**
   * Frees pages for a new run, or else all that it can.
   *
   * @param pages how many will be taken
   * @param taken how many that run has already
   */
  void makeRoom(long pages, long taken) throws IOException;

  /** Takes over the newest runs, which are oldest first. */
  void add(List<MemoryRun> runs) throws IOException;
}
