package io.github.vmpowersort.internal.buffer;

import io.github.vmpowersort.internal.record.MemoryRun;
import io.github.vmpowersort.internal.record.PageSink;
import io.github.vmpowersort.internal.record.PageStore;
import io.github.vmpowersort.internal.record.PageWriter;
import io.github.vmpowersort.internal.record.RunReader;
import io.github.vmpowersort.internal.record.Slices;
import io.github.vmpowersort.internal.record.Worker;
import java.io.IOException;
import java.nio.channels.ClosedChannelException;
import java.util.ArrayList;
import java.util.List;

/**
 * A last merge that two threads share, each taking the next slice of partitions when it is free.
 *
 * <p>Slices go from the last to the first. So the spills shrink while the output grows, and the
 * disk space and page cache that they give up become the output's, as pages do in memory.
 */
final class SlicedMerge {
  private final Slices slices;
  private final List<Spill> onDisk;
  private final List<MemoryRun> inMemory;
  private final RunMerger merger;
  private final PageStore store;
  private final boolean[] written;

  /** The slices before this one wait for a thread. */
  private int waiting;

  /** The slices before this one are still in the spills. */
  private int stored;

  private long records;

  SlicedMerge(
      Slices slices,
      List<Spill> onDisk,
      List<MemoryRun> inMemory,
      RunMerger merger,
      PageStore store) {
    this.slices = slices;
    this.onDisk = onDisk;
    this.inMemory = inMemory;
    this.merger = merger;
    this.store = store;
    waiting = slices.count();
    stored = slices.count();
    written = new boolean[slices.count()];
  }

  /** Returns the records written. If it fails, the helper may be at work until it is closed. */
  long writeTo(SlicedFile file, Worker helper) throws IOException {
    helper.start(() -> work(file));
    try {
      work(file);
    } catch (ClosedChannelException closed) {
      if (!Thread.currentThread().isInterrupted()) {
        helper.await(); // its interrupt closes the shared file, and is then the cause
      }
      throw closed;
    }
    helper.await();
    for (Spill spill : onDisk) {
      spill.file.reader().close();
    }
    return records;
  }

  private void work(SlicedFile file) throws IOException {
    try {
      List<RunReader> runs = new ArrayList<>();
      for (int slice = take(runs); slice >= 0; slice = take(runs)) {
        OutputPart part = file.open(slice);
        PageSink sink =
            page -> {
              part.write(page);
              store.give(page);
            };
        PageWriter out = merger.mergeSlice(runs, slices, slice, sink);
        part.finish();
        end(slice, out.records());
      }
    } finally {
      cancel(); // after a failure, the other thread need not go on
    }
  }

  /** Fills {@code runs} with the next slice's, and returns its number, or -1 if none is left. */
  private synchronized int take(List<RunReader> runs) {
    if (waiting == 0) {
      return -1;
    }
    int slice = --waiting;
    runs.clear();
    for (Spill spill : onDisk) {
      runs.add(spill.file.readSlice(slice));
    }
    for (MemoryRun run : inMemory) {
      runs.add(run.cutOff(slices.start(slice)));
    }
    return slice;
  }

  private synchronized void cancel() {
    waiting = 0;
  }

  private synchronized void end(int slice, long count) throws IOException {
    records += count;
    written[slice] = true;
    int before = stored;
    while (stored > 0 && written[stored - 1]) {
      stored--;
    }
    if (stored < before) {
      for (Spill spill : onDisk) {
        spill.file.dropSlices(stored);
      }
    }
  }
}
