package io.github.vmpowersort.internal.record;

import java.io.IOException;

/** Where the pages of a run go, in order. */
@FunctionalInterface
public interface PageSink {
  /** Takes the page over: the sink keeps it or gives it back to the store. */
  void accept(Page page) throws IOException;
}
