package io.github.vmpowersort.internal.record;

import java.io.IOException;

/** Called every so often during long work, to report progress and to notice an interrupt. */
@FunctionalInterface
public interface Pulse {
  void beat() throws IOException;
}
