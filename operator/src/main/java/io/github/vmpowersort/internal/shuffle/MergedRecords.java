package io.github.vmpowersort.internal.shuffle;

import io.github.vmpowersort.internal.record.Chunk;
import io.github.vmpowersort.internal.record.RecordMerge;
import io.github.vmpowersort.internal.record.RunReader;
import java.io.IOException;
import java.util.List;

/** A merge of runs, read as one run: a record at a time, where it lies. */
final class MergedRecords implements RunReader {
  private final RecordMerge merge;
  private final List<Run> runs;
  private final boolean hasRecords;

  /** Starts to read every run, on this thread, which so must be able to decrypt them. */
  MergedRecords(RecordMerge merge, List<Run> runs) throws IOException {
    this.merge = merge;
    this.runs = runs;
    hasRecords = merge.nextPartition();
  }

  @Override
  public boolean next(Chunk chunk) throws IOException {
    if (!hasRecords || !merge.next()) {
      return false;
    }
    int from = merge.recordFrom();
    chunk.set(merge.bytes(), from, from, merge.valueTo(), 1);
    return true;
  }

  @Override
  public void close() {
    runs.forEach(Run::discard);
  }
}
