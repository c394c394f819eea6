package io.github.vmpowersort.spi;

import java.io.IOException;
import java.nio.file.Path;

/** Says where each spill goes, for a host that spreads them over its disks. */
@FunctionalInterface
public interface SpillDirectory {
  /**
   * A name that no file has, in a directory that exists. The spill may also take that name with
   * {@code .1}, {@code .2} and so on behind it.
   *
   * @param number counts a sorter's spills from 0
   * @param expectedBytes about what it will take, or more
   */
  Path locate(int number, long expectedBytes) throws IOException;

  /**
   * For a host whose first file is slow to place. If the sorter has a thread to spare, it calls
   * this there once, while the first records come. A failure is ignored, since the real call will
   * meet it.
   */
  default void warmUp() throws IOException {}
}
