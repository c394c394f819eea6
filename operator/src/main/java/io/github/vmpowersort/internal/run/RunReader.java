package io.github.vmpowersort.internal.run;

import io.github.vmpowersort.internal.memory.Page;
import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Reads one sorted run, a chunk at a time, in rising order of partition. */
public interface RunReader extends Closeable {
  /**
   * Points {@code chunk} at the next records, or returns false at the end. The bytes of the chunk
   * before are no longer needed.
   */
  boolean next(Chunk chunk) throws IOException;

  /** The run's bytes. They shape a merge's tree, and so affect only speed. */
  long length();

  /**
   * Gives up the page of the current chunk, if the chunk has it to itself and it is well filled.
   */
  default @Nullable Page detachPage() {
    return null;
  }
}
