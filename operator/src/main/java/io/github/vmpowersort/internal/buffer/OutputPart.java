package io.github.vmpowersort.internal.buffer;

import java.io.IOException;

/** The part of a map's output that some partitions take. After a failure, its file releases it. */
public interface OutputPart extends PageFile {
  /** Ends all of its partitions, even those that had no record. */
  void finish() throws IOException;
}
