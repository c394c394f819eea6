package io.github.vmpowersort.internal.buffer;

import io.github.vmpowersort.internal.record.PageStore;
import io.github.vmpowersort.internal.record.Pulse;
import io.github.vmpowersort.internal.record.SegmentCombiner;
import io.github.vmpowersort.internal.record.Slices;

/** Buffers for keys like those of a {@link Row}, with no limit on their spills. */
final class RowBuffers {
  private RowBuffers() {}

  static SortBuffer plain(
      MemoryBudget budget, PageStore store, Slices slices, Disk disk, Workers workers) {
    return of(budget, store, slices, disk, null, workers, () -> {});
  }

  static SortBuffer of(
      MemoryBudget budget,
      PageStore store,
      Slices slices,
      Disk disk,
      SegmentCombiner combiner,
      Workers workers,
      Pulse pulse) {
    return new SortBuffer(
        budget,
        store,
        slices,
        Row.KEY_ORDER,
        disk,
        (spills, bytes) -> {},
        combiner,
        workers,
        pulse);
  }
}
