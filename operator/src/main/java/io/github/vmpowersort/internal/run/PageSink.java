package io.github.vmpowersort.internal.run;

import io.github.vmpowersort.internal.memory.Page;
import java.io.IOException;

/** Where the pages of a run go, in order. */
@FunctionalInterface
public interface PageSink {
  /** Takes the page over: the sink keeps it or releases it. */
  void accept(Page page) throws IOException;
}
