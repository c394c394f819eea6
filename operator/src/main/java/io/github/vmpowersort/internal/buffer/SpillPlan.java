package io.github.vmpowersort.internal.buffer;

import io.github.vmpowersort.internal.core.MergePolicy;
import io.github.vmpowersort.internal.record.Links;
import io.github.vmpowersort.internal.record.PageStore;
import io.github.vmpowersort.internal.record.SpanSizes;
import java.util.Arrays;
import java.util.List;

/**
 * Decides which spills to merge until one last merge can take the rest.
 *
 * <p>Spills that continue one another are a chain, which counts as one run: only one of its files
 * is read at a time. Each file does keep a page, and perhaps a large key, so memory limits how many
 * take part in a merge.
 */
final class SpillPlan {
  private final int fanIn;
  private final int longestChain;
  private final int pageBytes;

  /** Fixed by the first merge, so that later ones follow the same tree. */
  private long capacity;

  SpillPlan(List<Spill> spills, int mergeFactor, PageStore store) {
    pageBytes = store.pageBytes();
    long perReader = pageBytes;
    long largestSpan = 0;
    for (Spill spill : spills) {
      perReader = Math.max(perReader, bytesWhileWaiting(spill));
      largestSpan = Math.max(largestSpan, spill.largestSpan);
    }
    long memory = (long) store.pageCapacity() * pageBytes;
    // A quarter is left for the output, and for slabs that are only partly used.
    long readers = (memory - memory / 4 - largestSpan) / perReader;
    if (largestSpan > memory) {
      readers = memory / 2 / perReader;
    }
    fanIn = (int) Math.max(2, Math.min(Math.min(mergeFactor, readers), MergePolicy.MAX_FAN_IN));
    longestChain = (int) Math.max(1, readers / fanIn);
  }

  private long bytesWhileWaiting(Spill spill) {
    return spill.largestKey == 0 ? pageBytes : SpanSizes.roomFor(spill.largestKey + 2L * pageBytes);
  }

  /** Whether the spills can be read beside what the store holds now. */
  boolean fitsBesideMemory(List<Spill> spills, PageStore store, int outputPages) {
    int readers = (int) Math.min(spills.size(), (long) fanIn * longestChain);
    long largestKey = 0;
    long largestSpan = 0;
    for (Spill spill : spills) {
      largestKey = Math.max(largestKey, spill.largestKey);
      largestSpan = Math.max(largestSpan, spill.largestSpan);
    }
    long spanBytes = largestSpan == 0 ? 0 : largestSpan + (readers + 1L) * (largestKey + pageBytes);
    return store.makeRoom((long) readers + outputPages, SpanSizes.roomFor(spanBytes));
  }

  /** The neighbours to merge next, as a view of {@code spills}; empty if few enough are left. */
  List<Spill> nextMerge(List<Spill> spills) {
    int[] starts = new int[spills.size() + 1];
    long[] pages = new long[spills.size()];
    int chains = 0;
    int links = Links.NONE;
    for (int i = 0; i < spills.size(); i++) {
      Spill spill = spills.get(i);
      if (Links.directions(links, spill.links) != Links.NONE
          && i - starts[chains - 1] < longestChain) {
        links = Links.join(links, spill.links);
      } else {
        starts[chains++] = i;
        links = spill.links;
      }
      pages[chains - 1] += spill.bytes / pageBytes + 1;
    }
    if (chains <= fanIn) {
      return List.of();
    }
    starts[chains] = spills.size();
    long[] lengths = Arrays.copyOf(pages, chains);
    if (capacity == 0) {
      // Scaled so that runs of average length fall into full merges, which rewrites the least.
      capacity = (Arrays.stream(lengths).sum() + chains - 1) / chains;
      for (long leaves = 1; leaves < chains; leaves *= fanIn) {
        capacity *= fanIn;
      }
    }
    MergePolicy.Range range = MergePolicy.nextMerge(lengths, capacity, fanIn);
    return spills.subList(starts[range.from], starts[range.to]);
  }
}
