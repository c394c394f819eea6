package io.github.vmpowersort.internal.batch;

import io.github.vmpowersort.internal.record.MemoryRun;
import java.io.IOException;

/** Where batches go once they are runs. */
public interface RunKeeper {
  /** Frees this many pages and span bytes in the store, or else all that it can. */
  void makeRoom(long pages, long spanBytes) throws IOException;

  /** Takes over the newest run. */
  void add(MemoryRun run) throws IOException;
}
