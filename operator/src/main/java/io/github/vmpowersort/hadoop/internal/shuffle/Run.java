package io.github.vmpowersort.hadoop.internal.shuffle;

import io.github.vmpowersort.internal.run.RunReader;

/** The sorted records of one map, or of several that follow one another. It is read once. */
abstract class Run implements RunReader {
  /** The lowest map number among them, which is the run's place in the order. */
  final int firstMap;

  /** Their length in IFile's framing, decoded, with the end marker. */
  final long bytes;

  /** Whether they are stored under the job's codec. */
  final boolean compressed;

  Run(int firstMap, long bytes, boolean compressed) {
    assert bytes >= SegmentDecoder.END_MARKER_BYTES : bytes;
    this.firstMap = firstMap;
    this.bytes = bytes;
    this.compressed = compressed;
  }

  /** What it takes of the heap while it waits for a merge, which is 0 on disk. */
  abstract long heapBytes();

  final boolean inMemory() {
    return heapBytes() > 0;
  }

  @Override
  public final long length() {
    return bytes;
  }

  /** Gives up the records, and whatever was held to read them. It may be called twice. */
  @Override
  public abstract void close();
}
