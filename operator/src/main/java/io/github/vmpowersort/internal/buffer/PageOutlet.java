package io.github.vmpowersort.internal.buffer;

import io.github.vmpowersort.internal.record.PageSink;
import java.io.IOException;

/** Takes a merge's pages to a file, and then frees them. */
interface PageOutlet extends PageSink {
  /** Says that this many bytes in all are wanted out of memory. Any thread may call it. */
  default void expect(long bytes) {}

  /** Whether it may hold a page more than the merge has freed, for each of the merge's runs. */
  default boolean gathers() {
    return false;
  }

  /** Returns once every page so far is written and free. */
  void flush() throws IOException;
}
