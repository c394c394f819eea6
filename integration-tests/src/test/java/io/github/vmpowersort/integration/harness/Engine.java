package io.github.vmpowersort.integration.harness;

import java.util.List;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapreduce.MRConfig;
import org.apache.hadoop.mapreduce.MRJobConfig;

/**
 * The ways to set Hadoop up that the tests compare. Classes go by name, as in a user's settings.
 */
public enum Engine {
  STOCK(false, false, false),
  SORTER(true, false, false),
  COLLECTOR(false, true, false),
  SHUFFLE(false, false, true),
  COLLECTOR_AND_SHUFFLE(false, true, true);

  public static final String SORTER_CLASS = "io.github.vmpowersort.hadoop.PowersortSorter";
  public static final String COLLECTOR_CLASS = "io.github.vmpowersort.hadoop.PowersortCollector";
  public static final String SHUFFLE_CLASS = "io.github.vmpowersort.hadoop.PowersortShuffle";

  /** The engines that differ within one map. */
  public static final List<Engine> MAP_SIDE = List.of(STOCK, SORTER, COLLECTOR);

  private final boolean sorter;
  private final boolean collector;
  private final boolean shuffle;

  Engine(boolean sorter, boolean collector, boolean shuffle) {
    this.sorter = sorter;
    this.collector = collector;
    this.shuffle = shuffle;
  }

  public boolean usesCollector() {
    return collector;
  }

  /** Returns a copy of the job that runs on this engine. */
  public JobConf configure(JobConf job) {
    JobConf copy = new JobConf(job);
    if (sorter) {
      copy.set(MRJobConfig.MAP_SORT_CLASS, SORTER_CLASS);
    }
    if (collector) {
      copy.set(MRJobConfig.MAP_OUTPUT_COLLECTOR_CLASS_ATTR, COLLECTOR_CLASS);
    }
    if (shuffle) {
      copy.set(MRConfig.SHUFFLE_CONSUMER_PLUGIN, SHUFFLE_CLASS);
    }
    return copy;
  }
}
