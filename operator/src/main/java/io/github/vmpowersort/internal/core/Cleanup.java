package io.github.vmpowersort.internal.core;

import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Releases what a failure or a close has left. */
public final class Cleanup {
  private Cleanup() {}

  /** Throws nothing, since that would hide the first failure and skip the rest of the clean-up. */
  public static void quietly(@Nullable Closeable leftover) {
    try {
      if (leftover != null) {
        leftover.close();
      }
    } catch (IOException | RuntimeException | Error e) {
      System.getLogger(Cleanup.class.getName())
          .log(System.Logger.Level.DEBUG, "Could not clean up after a sort", e);
    }
  }
}
