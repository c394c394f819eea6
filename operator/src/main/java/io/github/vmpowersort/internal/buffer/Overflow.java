package io.github.vmpowersort.internal.buffer;

import io.github.vmpowersort.internal.record.MemoryRun;
import io.github.vmpowersort.internal.record.Page;
import io.github.vmpowersort.internal.record.PageSink;
import io.github.vmpowersort.internal.record.PageStore;
import io.github.vmpowersort.internal.record.PageWriter;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Keeps a merge's pages in memory for as long as they fit, and then turns them into a spill. */
abstract class Overflow implements PageSink {
  final MemoryRun kept;
  private final long limitBytes;
  private Spill.@Nullable Builder file;

  Overflow(PageStore store, long limitBytes) {
    kept = new MemoryRun(store);
    this.limitBytes = limitBytes;
  }

  /** Whether the merge could still turn to a file after its next page. */
  abstract boolean hasRoom();

  /** All older runs must be on disk when this returns. */
  abstract Spill.Builder newFile() throws IOException;

  @Override
  public final void accept(Page page) throws IOException {
    if (file != null) {
      file.accept(page);
      return;
    }
    kept.accept(page);
    if (kept.length() > limitBytes || !hasRoom()) {
      file = newFile();
      kept.moveTo(file);
    }
  }

  /** Adds the finished run to those on disk, or else to those in memory at {@code index}. */
  final void deliver(PageWriter written, SpilledRuns onDisk, List<MemoryRun> inMemory, int index)
      throws IOException {
    if (file != null) {
      onDisk.add(file.finish(written));
    } else if (kept.length() > 0) {
      inMemory.add(index, kept);
    }
  }
}
