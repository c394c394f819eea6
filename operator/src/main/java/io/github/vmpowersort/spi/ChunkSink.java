package io.github.vmpowersort.spi;

import java.io.IOException;

/**
 * Takes sorted records in bulk, framed as in Hadoop's IFile: the key's length and the value's, each
 * as a {@code VInt}, then the key and the value. It is called by one thread at a time, which may be
 * one of the sorter's.
 */
@FunctionalInterface
public interface ChunkSink {
  /**
   * The next bytes of a partition. Partitions rise, and a large record may come in several calls.
   * The first of those has both of its lengths.
   */
  void write(int partition, byte[] bytes, int from, int length) throws IOException;
}
