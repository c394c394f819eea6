package io.github.vmpowersort.benchmarks.reduceside;

import io.github.vmpowersort.hadoop.KeyOrders;
import io.github.vmpowersort.hadoop.PowersortShuffle;
import io.github.vmpowersort.hadoop.internal.shuffle.StableMergeManager;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Locale;
import org.apache.hadoop.mapred.ShuffleConsumerPlugin;
import org.apache.hadoop.mapreduce.task.reduce.MergeManager;
import org.apache.hadoop.mapreduce.task.reduce.Shuffle;

/** The shuffles under test. All get their input from Hadoop's local fetcher. */
enum Contender {
  STOCK(Shuffle.class),
  /** Ours as on a cluster, where it has to take a copy of each output. */
  COPYING(CopyingShuffle.class),
  /** Ours as on the local runner. */
  LOCAL(PowersortShuffle.class);

  private final String plugIn;

  Contender(Class<?> plugIn) {
    this.plugIn = plugIn.getName();
  }

  String plugIn() {
    return plugIn;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Keeps from our merge manager that the maps' files are on this disk. */
  static final class CopyingShuffle<K, V> extends Shuffle<K, V> {
    @Override
    @SuppressWarnings({"rawtypes", "unchecked"}) // Hadoop's signature.
    protected MergeManager<K, V> createMergeManager(ShuffleConsumerPlugin.Context local) {
      var remote =
          new ShuffleConsumerPlugin.Context<K, V>(
              local.getReduceId(),
              local.getJobConf(),
              local.getLocalFS(),
              local.getUmbilical(),
              local.getLocalDirAllocator(),
              local.getReporter(),
              local.getCodec(),
              local.getCombinerClass(),
              local.getCombineCollector(),
              local.getSpilledRecordsCounter(),
              local.getReduceCombineInputCounter(),
              local.getShuffledMapsCounter(),
              local.getReduceShuffleBytes(),
              local.getFailedShuffleCounter(),
              local.getMergedMapOutputsCounter(),
              local.getStatus(),
              local.getCopyPhase(),
              local.getMergePhase(),
              local.getReduceTask(),
              local.getMapOutputFile(),
              null);
      try {
        return new StableMergeManager<>(remote, KeyOrders.of(local.getJobConf()), this);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
