package io.github.vmpowersort.hadoop;

import io.github.vmpowersort.hadoop.internal.codec.ZstandardGuard;
import io.github.vmpowersort.hadoop.internal.sorter.Heartbeat;
import io.github.vmpowersort.hadoop.internal.sorter.SortableSort;
import io.github.vmpowersort.hadoop.internal.sorter.SpillOrders;
import io.github.vmpowersort.hadoop.internal.sorter.StockBuffer;
import org.apache.hadoop.conf.Configurable;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.util.IndexedSortable;
import org.apache.hadoop.util.IndexedSorter;
import org.apache.hadoop.util.Progressable;
import org.jspecify.annotations.Nullable;

/**
 * Virtual-Memory Powersort as Hadoop's {@code map.sort.class}.
 *
 * <p>Under Hadoop's own map output buffer, each spill keeps equal keys in emit order, and the sort
 * needs O(sqrt(n log n)) extra space. Hadoop's merge of several spills then reorders equal keys: a
 * map's whole output is stable only with {@code PowersortCollector}.
 *
 * <p>Any other {@link IndexedSortable} is sorted stably through {@code compare} and {@code swap}
 * alone, with four bytes of scratch space a record. Several threads may call one instance at once.
 */
public final class PowersortSorter implements IndexedSorter, Configurable {
  private final SpillOrders orders = new SpillOrders(KeyOrders::of);
  private @Nullable Configuration task;

  /**
   * Hadoop calls this with the task's settings before it compresses anything. It limits Zstandard's
   * buffer in them to 128 KB, above which Hadoop's compressor can drop bytes.
   */
  @Override
  public void setConf(Configuration settings) {
    task = settings;
    ZstandardGuard.protectTask(settings);
  }

  @Override
  public @Nullable Configuration getConf() {
    return task;
  }

  @Override
  public void sort(IndexedSortable records, int from, int to) {
    sort(records, from, to, null);
  }

  @Override
  public void sort(IndexedSortable records, int from, int to, @Nullable Progressable progress) {
    if (to <= from) {
      return;
    }
    Heartbeat heartbeat = new Heartbeat(progress);
    if (!StockBuffer.trySort(records, from, to, orders, heartbeat)) {
      SortableSort.sort(records, from, to, heartbeat);
    }
  }
}
