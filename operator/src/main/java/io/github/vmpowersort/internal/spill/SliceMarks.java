package io.github.vmpowersort.internal.spill;

import io.github.vmpowersort.internal.record.Slices;

/** Which frames of a spill each slice of partitions may be in. */
final class SliceMarks {
  private final Slices slices;

  // By slice, and for the end: of the frames whose first partition is earlier, how many there are,
  // and where in its piece the last of them starts and ends.
  private final int[] earlierFrames;
  private final long[] lastStarts;
  private final long[] lastEnds;

  SliceMarks(Slices slices) {
    this.slices = slices;
    earlierFrames = new int[slices.count() + 1];
    lastStarts = new long[slices.count() + 1];
    lastEnds = new long[slices.count() + 1];
  }

  /** Takes note of the next frame. */
  void add(int firstPartition, long from, long to) {
    for (int slice = slices.count(); firstPartition < slices.start(slice); slice--) {
      earlierFrames[slice]++;
      lastStarts[slice] = from;
      lastEnds[slice] = to;
    }
  }

  int frames() {
    return earlierFrames[slices.count()];
  }

  int firstFrame(int slice) {
    return Math.max(0, earlierFrames[slice] - 1);
  }

  /** How many frames the slices before this one need. */
  int framesBefore(int slice) {
    return earlierFrames[slice];
  }

  long firstFramePosition(int slice) {
    return lastStarts[slice];
  }

  /** Where the last of those frames ends. */
  long endBefore(int slice) {
    return lastEnds[slice];
  }
}
