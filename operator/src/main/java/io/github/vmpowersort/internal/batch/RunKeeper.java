package io.github.vmpowersort.internal.batch;

import io.github.vmpowersort.internal.detach.ValueGroup;
import io.github.vmpowersort.internal.record.MemoryRun;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Where batches go once they are runs. */
public interface RunKeeper {
  /** Frees this many pages and span bytes in the store, or else all that it can. */
  void makeRoom(long pages, long spanBytes) throws IOException;

  /** Takes over the newest run, and the values that were detached from its records. */
  void add(MemoryRun run, @Nullable ValueGroup values) throws IOException;

  /** Comes before each batch, on the mapper's thread, while the sorter is idle. */
  default void expectBatch() {}
}
