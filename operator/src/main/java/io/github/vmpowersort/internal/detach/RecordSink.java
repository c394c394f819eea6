package io.github.vmpowersort.internal.detach;

import java.io.IOException;

/** Takes the bytes of framed records, from memory or straight from disk. */
public interface RecordSink extends ByteSink {
  /** Says whose records follow. Partitions must not fall. */
  void moveTo(int partition) throws IOException;

  void transfer(ValueDisk.Part part, int length) throws IOException;
}
