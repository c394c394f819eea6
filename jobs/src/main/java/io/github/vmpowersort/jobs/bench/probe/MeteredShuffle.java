package io.github.vmpowersort.jobs.bench.probe;

import java.io.IOException;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapred.RawKeyValueIterator;
import org.apache.hadoop.mapred.Reporter;
import org.apache.hadoop.mapred.ShuffleConsumerPlugin;
import org.apache.hadoop.mapreduce.MRConfig;
import org.apache.hadoop.mapreduce.task.reduce.Shuffle;
import org.apache.hadoop.util.ReflectionUtils;

/** Wraps a contender's shuffle to report how long the reducer took, and which class merged. */
final class MeteredShuffle<K, V> implements ShuffleConsumerPlugin<K, V> {
  @SuppressWarnings("NullAway.Init") // Hadoop calls init first.
  private ShuffleConsumerPlugin<K, V> shuffle;

  private Reporter reporter = Reporter.NULL;
  private long start;

  @Override
  @SuppressWarnings("unchecked") // A shuffle takes whatever classes its job names.
  public void init(ShuffleConsumerPlugin.Context<K, V> context) {
    start = System.nanoTime();
    JobConf job = context.getJobConf();
    reporter = context.getReporter();
    Meters.uninstall(job);
    Class<?> type = job.getClass(MRConfig.SHUFFLE_CONSUMER_PLUGIN, Shuffle.class);
    shuffle = (ShuffleConsumerPlugin<K, V>) ReflectionUtils.newInstance(type, job);
    shuffle.init(context);
    Meters.claim(job, reporter);
    reporter.incrCounter(Meters.GROUP, type.getName(), 1);
  }

  @Override
  public RawKeyValueIterator run() throws IOException, InterruptedException {
    return shuffle.run();
  }

  @Override
  public void close() {
    shuffle.close();
    reporter.incrCounter(Meters.GROUP, Meters.REDUCE_NANOS, System.nanoTime() - start);
  }
}
