package io.github.vmpowersort.hadoop.internal.shuffle;

import io.github.vmpowersort.internal.run.RunReader;

/** The sorted records of one map, or of several that follow one another. */
abstract class Run {
  /** The lowest map number among them: the run's place in the order. */
  final int firstMap;

  /** Their length in IFile's framing, decoded, with the end marker. */
  final long bytes;

  Run(int firstMap, long bytes) {
    this.firstMap = firstMap;
    this.bytes = bytes;
  }

  abstract boolean inMemory();

  /** Starts to read the records. A run is read once. */
  abstract RunReader open();

  /** Gives up what holds the records, and whatever their reader still holds. May come twice. */
  abstract void discard();
}
