package io.github.vmpowersort.internal.core;

import java.io.IOException;

/** Called every so often during long work, to report progress and to notice an interrupt. */
@FunctionalInterface
public interface Pulse {
  /** For a sort that calls a comparator: a slow one must not look like a hung task. */
  int RECORDS_PER_BEAT = 2048;

  void beat() throws IOException;
}
