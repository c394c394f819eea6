package io.github.vmpowersort.hadoop.internal.sorter;

import io.github.vmpowersort.Powersort;
import io.github.vmpowersort.key.KeyOrder;
import org.apache.hadoop.util.IndexedSortable;

/**
 * Sorts stably through {@code compare} and {@code swap} alone: first a list of the indexes, then
 * the records, with fewer than n swaps. A comparison that throws leaves the records untouched.
 */
public final class SortableSort {
  private static final String TEZ_PACKAGE = "org.apache.tez.";
  private static final String TEZ_RING_BUFFER =
      "org.apache.tez.runtime.library.common.sort.impl.dflt.DefaultSorter";

  private SortableSort() {}

  public static void sort(IndexedSortable records, int from, int to, Heartbeat heartbeat) {
    sort(records, from, to, listsNewestFirst(records), heartbeat);
  }

  static void sort(
      IndexedSortable records, int from, int to, boolean newestFirst, Heartbeat heartbeat) {
    long start = System.nanoTime();
    long[] calls = {0};
    int[] sources = new int[to - from];
    for (int i = 0; i < sources.length; i++) {
      sources[i] = newestFirst ? to - 1 - i : from + i;
    }
    Powersort.sort(
        sources,
        1,
        (first, firstAt, second, secondAt) -> {
          heartbeat.steps(1);
          calls[0]++;
          return records.compare(first[firstAt], second[secondAt]);
        });
    permute(records, from, sources, heartbeat);
    String type = records.getClass().getName();
    // A user's own sortable may be sorted very often, and is no spill of a task.
    if (listsNewestFirst(records) || type.startsWith(TEZ_PACKAGE)) {
      String reason = "compare and swap of " + type;
      SpillOrders.log(KeyOrder.Kind.COMPARATOR, reason, to - from, calls[0], start);
    }
  }

  /** These buffers fill their index downwards, so emit order is the reverse of index order. */
  private static boolean listsNewestFirst(IndexedSortable records) {
    return StockBuffer.isOrExtends(records, StockBuffer.CLASS_NAME)
        || StockBuffer.isOrExtends(records, TEZ_RING_BUFFER);
  }

  /** Brings the record at {@code sources[i]} to {@code from + i}, one cycle at a time. */
  private static void permute(
      IndexedSortable records, int from, int[] sources, Heartbeat heartbeat) {
    for (int start = from; start - from < sources.length; start++) {
      int target = start;
      while (sources[target - from] != start) {
        int source = sources[target - from];
        records.swap(target, source);
        sources[target - from] = target;
        target = source;
        heartbeat.steps(1);
      }
      sources[target - from] = target;
    }
  }
}
