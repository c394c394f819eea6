package io.github.vmpowersort.internal.engine;

import io.github.vmpowersort.internal.core.Worker;
import java.io.IOException;

/**
 * One merge by which a {@link Drain} frees memory. It has taken the oldest runs in memory, and its
 * {@link #run} may go on beside the thread that forms new ones.
 */
interface Pass extends Worker.Step {
  /** Says that newer runs are about to take so many more pages. It may be running. */
  void expect(long pages);

  /** Asks it to go all the way. It may be running. */
  void expectAll();

  /** Whether {@link #run} has work to do. It must not be running. */
  boolean isBehind();

  /** The most pages that it will hold until it ends, or 0 if it frees them as it goes. */
  long heldPages();

  /** The same in bytes of records. */
  long heldBytes();

  /** What it may allocate for split keys. */
  long keyBytes();

  /** Puts its result, and whatever it has not read, back among the runs. It must not be behind. */
  void end() throws IOException;
}
