package io.github.vmpowersort.internal.buffer;

import io.github.vmpowersort.internal.record.MemoryRun;
import io.github.vmpowersort.internal.record.PageStore;
import io.github.vmpowersort.internal.record.PageWriter;
import io.github.vmpowersort.internal.record.SegmentCombiner;
import io.github.vmpowersort.internal.record.Worker;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The runs of a map that are on disk, oldest first. All are older than any run in memory. */
final class SpilledRuns {
  final List<Spill> runs = new ArrayList<>();

  /** Once for each time that a record went to one of these files. */
  long recordsWritten;

  private final Disk disk;
  private final Disk.Quota quota;
  private final PageStore store;
  private final RunMerger merger;
  private final Worker writer;
  private final int groupPages;
  private final long spillAtBytes;
  private int runSpills;
  private int valueSpills;
  private long spilledBytes;
  private long valueBytes;

  SpilledRuns(
      Disk disk,
      Disk.Quota quota,
      PageStore store,
      RunMerger merger,
      Worker writer,
      MemoryBudget budget) {
    this.disk = disk;
    this.quota = quota;
    this.store = store;
    this.merger = merger;
    this.writer = writer;
    groupPages = budget.writeGroupPages;
    spillAtBytes = budget.spillAtBytes;
  }

  /** Times that records left memory. Detached values count once for each full buffer begun. */
  int spills() {
    return runSpills + (int) Math.min(valueSpills, (valueBytes + spillAtBytes - 1) / spillAtBytes);
  }

  Spill.Builder newFile(long expectedBytes, Worker by) throws IOException {
    return new Spill.Builder(disk, expectedBytes, expectedBytes, by, store, groupPages);
  }

  /**
   * A file for a merge that writes its own pages. It is assisted if it can fall a whole piece
   * behind, while it is kept {@code leadBytes} ahead of the mapper.
   */
  Spill.Builder newOverlappedFile(long expectedBytes, long leadBytes, Worker assistant)
      throws IOException {
    Disk.Writer file = disk.create(expectedBytes, expectedBytes);
    long pieceBytes = (long) file.piecePages() * store.pageBytes();
    // Either outlet may use up the two groups that the budget has for a merge's output.
    PageOutlet pages =
        pieceBytes > 0 && pieceBytes <= 2 * leadBytes
            ? new WriteAside(file, assistant, store, 2 * groupPages)
            : new WriteBehind(file, new Worker(null), store, groupPages);
    return new Spill.Builder(file, pages, store.pageBytes());
  }

  void add(Spill spill) throws IOException {
    runs.add(spill);
    recordsWritten += spill.records;
    spilledBytes += spill.bytes;
    runSpills++;
    quota.check(spills(), spilledBytes + valueBytes);
  }

  /** Takes note of detached values that go to disk. */
  void countValues(int count, long bytes) throws IOException {
    recordsWritten += count;
    valueBytes += bytes;
    valueSpills++;
    quota.check(spills(), spilledBytes + valueBytes);
  }

  /** Merges the oldest runs in memory into a file, and clears their list. */
  void spill(List<MemoryRun> oldest, @Nullable SegmentCombiner through) throws IOException {
    if (!oldest.isEmpty()) {
      Spill.Builder file = newFile(MemoryRun.bytesOf(oldest), writer);
      add(file.finish(merger.merge(oldest, through, file)));
      oldest.clear();
    }
  }

  /** Whether they can be merged beside what the store holds now. */
  boolean fitBesideMemory(int mergeFactor, int outputPages) {
    return runs.isEmpty()
        || new SpillPlan(runs, mergeFactor, store).fitsBesideMemory(runs, store, outputPages);
  }

  /** Merges neighbours until one more merge can take the rest. */
  void mergeDown(int mergeFactor) throws IOException {
    SpillPlan plan = new SpillPlan(runs, mergeFactor, store);
    for (List<Spill> inputs = plan.nextMerge(runs);
        !inputs.isEmpty();
        inputs = plan.nextMerge(runs)) {
      long space = Spill.storedBytesOf(inputs);
      Spill.Builder file =
          new Spill.Builder(disk, space, Spill.bytesOf(inputs), writer, store, groupPages);
      PageWriter out = merger.merge(Spill.readersOf(inputs), null, file);
      inputs.clear();
      inputs.add(file.finish(out));
      recordsWritten += out.records();
    }
  }

  long bytes() {
    return Spill.bytesOf(runs);
  }

  /** What a byte of records has taken on disk, or 1 if that is not known. */
  double storedShare() {
    long raw = bytes();
    return raw == 0 ? 1 : (double) Spill.storedBytesOf(runs) / raw;
  }
}
