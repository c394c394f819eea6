package io.github.vmpowersort.hadoop;

import io.github.vmpowersort.hadoop.internal.codec.ZstandardGuard;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.MRConfig;
import org.apache.hadoop.mapreduce.MRJobConfig;

/**
 * Turns on all of VM Powersort for a job, as {@code conf/vm-powersort.xml} does: the collector, the
 * sorter and the shuffle. Reducers then see equal keys by map number, then in emit order.
 *
 * <p>It also limits Zstandard's buffer to 128 KB, above which Hadoop's compressor can drop bytes.
 *
 * <p>Tasks need the operator jar on their class path: in the job's jar, through {@code -libjars},
 * or installed on the cluster.
 */
public final class PowersortJobs {
  private PowersortJobs() {}

  /**
   * Sets the three plug-ins on a job, replacing any that it names.
   *
   * @throws IllegalStateException if the job has been submitted, when it would have no effect
   */
  public static void enable(Job job) {
    if (job.getJobID() != null) {
      throw new IllegalStateException(
          "Enable Powersort before " + job.getJobID() + " is submitted");
    }
    enable(job.getConfiguration());
  }

  /** The same for a {@code JobConf} of the old API, or for settings that jobs are yet to copy. */
  public static void enable(Configuration settings) {
    settings.set(MRJobConfig.MAP_OUTPUT_COLLECTOR_CLASS_ATTR, PowersortCollector.class.getName());
    settings.set(MRJobConfig.MAP_SORT_CLASS, PowersortSorter.class.getName());
    settings.set(MRConfig.SHUFFLE_CONSUMER_PLUGIN, PowersortShuffle.class.getName());
    ZstandardGuard.capBufferSetting(settings);
  }
}
