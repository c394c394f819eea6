package io.github.vmpowersort.spi;

import java.io.IOException;

/** Hears how a sort goes, on any of its threads. An exception that it throws fails the sort. */
public interface SortListener {
  /** Called at least once for each batch and each page, so that long work shows signs of life. */
  default void progressed() throws IOException {}

  /** Called when records have gone from memory to disk, with the totals so far. */
  default void spilled(int spills, long bytes) throws IOException {}

  /** Called if a normalized form fails its audit, and the comparator takes over. */
  default void fellBack(String message) {
    System.getLogger(SortListener.class.getName()).log(System.Logger.Level.WARNING, message);
  }
}
