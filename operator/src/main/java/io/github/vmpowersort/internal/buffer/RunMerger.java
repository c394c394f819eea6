package io.github.vmpowersort.internal.buffer;

import io.github.vmpowersort.internal.record.CommonStart;
import io.github.vmpowersort.internal.record.Links;
import io.github.vmpowersort.internal.record.PageSink;
import io.github.vmpowersort.internal.record.PageStore;
import io.github.vmpowersort.internal.record.PageWriter;
import io.github.vmpowersort.internal.record.Pulse;
import io.github.vmpowersort.internal.record.RecordMerge;
import io.github.vmpowersort.internal.record.RunReader;
import io.github.vmpowersort.internal.record.SegmentCombiner;
import io.github.vmpowersort.internal.record.Slices;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Merges runs into a sink, through the combiner if asked, and counts what it did. */
final class RunMerger {
  private final CommonStart keys;
  private final PageStore store;
  private final Pulse pulse;
  long merges;
  long pagesRelinked;

  RunMerger(CommonStart keys, PageStore store, Pulse pulse) {
    this.keys = keys;
    this.store = store;
    this.pulse = pulse;
  }

  /** Consumes and closes the runs, and returns the finished writer. */
  PageWriter merge(
      List<? extends RunReader> runs, @Nullable SegmentCombiner combiner, PageSink sink)
      throws IOException {
    PageWriter out = new PageWriter(store, sink);
    drain(open(runs), runs, combiner, out);
    count(runs.size(), out);
    return out;
  }

  /** The same for one slice. Two threads may do this at once; all slices count as one merge. */
  PageWriter mergeSlice(List<RunReader> runs, Slices slices, int slice, PageSink sink)
      throws IOException {
    RecordMerge merge = open(runs);
    merge.limitTo(slices.start(slice), slices.start(slice + 1));
    PageWriter out = new PageWriter(store, sink);
    drain(merge, runs, null, out);
    count(slice == 0 ? runs.size() : 0, out);
    return out;
  }

  /** Consumes and closes the runs of an open merge, and finishes the writer. */
  void drain(
      RecordMerge merge,
      List<? extends RunReader> runs,
      @Nullable SegmentCombiner combiner,
      PageWriter out)
      throws IOException {
    while (merge.nextPartition()) {
      if (combiner == null) {
        merge.drainTo(out);
      } else {
        out.beginSegment(merge.partition(), Links.NONE);
        combiner.combine(merge.records(), out);
      }
    }
    out.finish();
    for (RunReader run : runs) {
      run.close();
    }
  }

  /** A merge for the caller to drive, and then to {@link #count}. */
  RecordMerge open(List<? extends RunReader> runs) {
    return new RecordMerge(runs, keys.orderSoFar(), pulse);
  }

  /** The same, with a watcher that is called at least once for each chunk. */
  RecordMerge open(List<? extends RunReader> runs, Runnable watcher) {
    Pulse watched =
        () -> {
          pulse.beat();
          watcher.run();
        };
    return new RecordMerge(runs, keys.orderSoFar(), watched);
  }

  synchronized void count(int runs, PageWriter out) {
    merges += runs > 1 ? 1 : 0;
    pagesRelinked += out.pagesRelinked();
  }
}
