package io.github.vmpowersort.hadoop;

import io.github.vmpowersort.hadoop.internal.codec.ZstandardGuard;
import io.github.vmpowersort.hadoop.internal.shuffle.StableMergeManager;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.hadoop.mapred.RawKeyValueIterator;
import org.apache.hadoop.mapred.ShuffleConsumerPlugin;
import org.apache.hadoop.mapreduce.task.reduce.MergeManager;
import org.apache.hadoop.mapreduce.task.reduce.Shuffle;
import org.jspecify.annotations.Nullable;

/**
 * A stable reduce side, for {@code mapreduce.job.reduce.shuffle.consumer.plugin.class}.
 *
 * <p>A reducer sees equal keys by map number, and those of one map in the order of that map's
 * output, which under {@link PowersortCollector} is emit order. That holds whatever the order of
 * fetches and however many merges ran. Fetching, retries and security are Hadoop's own, and so are
 * the memory settings; only the merging is replaced.
 */
public final class PowersortShuffle<K, V> extends Shuffle<K, V> {
  private @Nullable StableMergeManager<K, V> merger;

  /** Hadoop calls this. */
  public PowersortShuffle() {}

  @Override
  @SuppressWarnings({"rawtypes", "unchecked"}) // Hadoop's signature.
  protected MergeManager<K, V> createMergeManager(ShuffleConsumerPlugin.Context context) {
    ZstandardGuard.protectTask(context.getJobConf());
    try {
      merger = new StableMergeManager<K, V>(context, KeyOrders.of(context.getJobConf()), this);
      return merger;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public RawKeyValueIterator run() throws IOException, InterruptedException {
    try {
      return super.run();
    } catch (IOException | InterruptedException | RuntimeException | Error failure) {
      close(); // A reduce task closes its plug-in only after success.
      throw failure;
    }
  }

  @Override
  public void close() {
    if (merger != null) {
      merger.dispose();
    }
    super.close();
  }
}
