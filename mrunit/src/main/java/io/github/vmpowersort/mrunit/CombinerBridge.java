package io.github.vmpowersort.mrunit;

import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.apache.hadoop.mapreduce.Reducer;

/** A combiner class, which is what a collector takes, that runs the instance that a test gave. */
final class CombinerBridge<K, V> extends Reducer<K, V, K, V> {
  /** Returns a copy of {@code settings} whose combiner is {@code combiner}. */
  static <K, V> JobConf jobThatRuns(Reducer<K, V, K, V> combiner, Configuration settings) {
    JobConf job = new JobWithCombiner<>(settings, combiner);
    job.setClass(MRJobConfig.COMBINE_CLASS_ATTR, CombinerBridge.class, Reducer.class);
    return job;
  }

  @Override
  public void run(Context context) throws IOException, InterruptedException {
    @SuppressWarnings("unchecked") // Only jobThatRuns names this class, and with these types.
    JobWithCombiner<K, V> job = (JobWithCombiner<K, V>) context.getConfiguration();
    job.combiner.run(context);
  }

  /** Hadoop hands a task's JobConf to its contexts as it is, so the instance can ride along. */
  private static final class JobWithCombiner<K, V> extends JobConf {
    private final Reducer<K, V, K, V> combiner;

    JobWithCombiner(Configuration settings, Reducer<K, V, K, V> combiner) {
      super(settings);
      this.combiner = combiner;
    }
  }
}
