package io.github.vmpowersort.internal.engine;

import io.github.vmpowersort.internal.batch.RunKeeper;
import io.github.vmpowersort.internal.core.Worker;
import io.github.vmpowersort.internal.memory.PageAllocator;
import io.github.vmpowersort.internal.merge.SegmentCombiner;
import io.github.vmpowersort.internal.run.MemoryRun;
import io.github.vmpowersort.internal.run.PagedRun;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Makes room for new runs, by one {@link Pass} at a time over the old ones. A subclass, chosen once
 * for a sort, says when a pass is due and what it does.
 *
 * <p>Passes begin and end by a count of what the runs hold, which timing cannot change. Timing
 * decides only how long a new run waits for the pages that a pass is freeing. So the same input is
 * always combined in the same groups, and even a sum of floats comes out the same in every run.
 * Only room for split keys, which {@link #add} takes from idle slabs, can cost a spill in one run
 * alone.
 */
abstract class Drain implements RunKeeper {
  final Runs runs;

  /** Who writes a pass's pages. A pass that has a thread to itself writes its own. */
  final Worker pageWriter;

  private final Worker writer;
  private final boolean overlap;
  private @Nullable Pass pass;
  private boolean storeIsWarm;

  /** With {@code overlap}, passes run on the writer's thread, and otherwise on their caller's. */
  Drain(Runs runs, Worker writer, boolean overlap) {
    this.runs = runs;
    this.writer = writer;
    this.overlap = overlap;
    pageWriter = overlap ? new Worker(null) : writer;
  }

  /** Whether a pass is worth starting although memory is not full. */
  abstract boolean isDueEarly();

  /** The pages that a pass needs beside its runs' own, if it starts when there are so many runs. */
  abstract long workingPages(int runCount);

  /** A pass over one or more of the oldest runs in memory. */
  abstract Pass newPass(boolean memoryIsFull);

  /** A pass that takes all runs in memory to disk. */
  abstract Pass newPassToDisk();

  /** Called once a pass has put so many runs back in front of the newer ones. */
  void passEnded(int runsPutBack) {}

  /**
   * Called after the last record, with no pass under way. Returns the combiner if the last merge is
   * to run it, or else sees to it that every record has been through it.
   */
  abstract @Nullable SegmentCombiner finishCombining() throws IOException;

  @Override
  public void prepare() {}

  @Override
  public final void makeRoom(long pages, long taken) throws IOException {
    if (!storeIsWarm) {
      storeIsWarm = true;
      writer.offer(runs.store::warmUp);
    }
    while (true) {
      boolean full = isFull(pages + taken);
      if (!(full || isDueEarly()) || (pass == null && runs.inMemory.isEmpty())) {
        break;
      }
      if (pass == null) {
        pass = newPass(full);
      } else {
        completePass();
      }
    }
    if (pass != null && !awaitPages(pass, pages)) {
      completePass();
    }
  }

  /**
   * A pass that goes to disk will free all of its pages, so they count as free already. One whose
   * result stays in memory counts with all that it began with, until it has ended.
   */
  private boolean isFull(long morePages) {
    long bytes = PagedRun.lengthOf(runs.inMemory) + (pass == null ? 0 : pass.heldBytes());
    long pages =
        MemoryRun.pagesOf(runs.inMemory)
            + (pass == null ? 0 : pass.heldPages())
            + morePages
            + workingPages(runs.inMemory.size());
    return bytes >= runs.budget.fullAtBytes || !runs.allocator.reserve(pages);
  }

  /** Keeps the pass going until these pages are free. Returns false if it stops short of that. */
  private boolean awaitPages(Pass current, long pages) throws IOException {
    long needed = pages + runs.budget.outputPages();
    current.expect(pages);
    if (!overlap) {
      current.run();
    }
    while (true) {
      boolean idle = !writer.isBusy();
      if (idle) {
        writer.await(); // so that a failure stops the caller now
        if (current.isBehind()) {
          writer.start(current);
          idle = false;
        }
      }
      if (runs.allocator.reserveMore(needed)) {
        return true;
      }
      if (idle) {
        return false;
      }
      writer.awaitBriefly();
    }
  }

  @Override
  public final void add(List<MemoryRun> formed) throws IOException {
    long ownKeyBytes = PagedRun.keyBytesOf(formed);
    long keyBytes =
        ownKeyBytes == 0
            ? 0
            : ownKeyBytes
                + PagedRun.keyBytesOf(runs.inMemory)
                + (pass == null ? 0 : pass.keyBytes());
    PageAllocator allocator = runs.allocator;
    int sparePages = runs.budget.outputPages();
    if (allocator.trySetAside(keyBytes, sparePages)) {
      runs.inMemory.addAll(formed);
      return;
    }
    // Only idle slabs can make way for split keys. If need be, even the new runs must leave theirs.
    spillAll();
    runs.inMemory.addAll(formed);
    if (!allocator.trySetAside(Math.min(keyBytes, allocator.capacity() / 2), sparePages)) {
      spillAll();
      allocator.setAside(keyBytes);
    }
  }

  /** Lets go of all runs. No pass may be running. */
  void close() {
    pass = null;
    runs.inMemory.clear();
    runs.onDisk.clear();
  }

  /** Takes all runs in memory to disk. */
  final void spillAll() throws IOException {
    completePass();
    if (!runs.inMemory.isEmpty()) {
      complete(newPassToDisk());
    }
  }

  final void complete(Pass newPass) throws IOException {
    assert pass == null;
    pass = newPass;
    completePass();
  }

  private void completePass() throws IOException {
    if (pass != null) {
      pass.expectAll();
      endPass();
    }
  }

  /** Ends a pass that is under way, as soon as it has done what it was asked. */
  final void endPass() throws IOException {
    Pass ending = pass;
    if (ending != null) {
      writer.await();
      ending.run();
      pass = null;
      int newer = runs.inMemory.size();
      ending.end();
      passEnded(runs.inMemory.size() - newer);
    }
  }
}
