package io.github.vmpowersort.jobs.bench.probe;

import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.mapred.MapTask;
import org.apache.hadoop.mapred.Reporter;
import org.apache.hadoop.mapreduce.MRConfig;
import org.apache.hadoop.mapreduce.MRJobConfig;

/**
 * The counters through which tasks report what no stock counter says on both the local runner and a
 * cluster. Besides those named here, each task adds 1 to a counter named after the class it ran.
 */
public final class Meters {
  public static final String GROUP = "VM Powersort bench";

  /** From each collector's {@code init} to its {@code close}. */
  public static final String MAP_NANOS = "MAP_SIDE_NANOS";

  /** From each shuffle's {@code init} to its {@code close}, which follows the last reduce call. */
  public static final String REDUCE_NANOS = "REDUCE_SIDE_NANOS";

  /** The size of Hadoop's own sort buffer. */
  public static final String BUFFER_BYTES = "BUFFER_BYTES";

  /** The three above, one class in the maps and one in the reducers. */
  private static final int COUNTERS = 5;

  private Meters() {}

  /** Settings that make room for these counters, so that a job near the limits does not fail. */
  public static Map<String, String> raisedLimits(Configuration current) {
    int counters = current.getInt(MRJobConfig.COUNTERS_MAX_KEY, MRJobConfig.COUNTERS_MAX_DEFAULT);
    int groups =
        current.getInt(MRJobConfig.COUNTER_GROUPS_MAX_KEY, MRJobConfig.COUNTER_GROUPS_MAX_DEFAULT);
    return Map.of(
        MRJobConfig.COUNTERS_MAX_KEY, Long.toString(raise(counters, COUNTERS)),
        MRJobConfig.COUNTER_GROUPS_MAX_KEY, Long.toString(raise(groups, 1)));
  }

  private static long raise(long limit, int room) {
    return Math.min(Integer.MAX_VALUE, limit + room);
  }

  /**
   * Creates all five counters, in maps and reducers alike. The operator's counters fill whatever
   * room a task sees left, which would otherwise include that of the other kind of task.
   */
  static void claim(Configuration job, Reporter reporter) {
    String shuffle = job.get(MRConfig.SHUFFLE_CONSUMER_PLUGIN);
    for (String name : List.of(MAP_NANOS, REDUCE_NANOS, BUFFER_BYTES, sortingClass(job), shuffle)) {
      reporter.incrCounter(GROUP, name, 0);
    }
  }

  /** The job's collector, or its sorter if that collector is Hadoop's buffer. */
  static String sortingClass(Configuration job) {
    String collector = job.get(MRJobConfig.MAP_OUTPUT_COLLECTOR_CLASS_ATTR);
    return collector.equals(MapTask.MapOutputBuffer.class.getName())
        ? job.get(MRJobConfig.MAP_SORT_CLASS)
        : collector;
  }

  /** Names {@code meter} in the setting {@code plugIn}, and remembers the class that was there. */
  static void install(Configuration job, String plugIn, Class<?> meter) {
    job.set(meteredClassKey(plugIn), job.get(plugIn));
    job.set(plugIn, meter.getName());
  }

  /** Undoes {@link #install}, so that the plug-ins see the settings of an unmetered job. */
  static void uninstall(Configuration job) {
    uninstall(job, MRJobConfig.MAP_OUTPUT_COLLECTOR_CLASS_ATTR, MeteredCollector.class);
    uninstall(job, MRConfig.SHUFFLE_CONSUMER_PLUGIN, MeteredShuffle.class);
  }

  private static void uninstall(Configuration job, String plugIn, Class<?> meter) {
    if (meter.getName().equals(job.get(plugIn))) {
      job.set(plugIn, job.get(meteredClassKey(plugIn)));
    }
  }

  private static String meteredClassKey(String plugIn) {
    return "vmpowersort.bench.metered." + plugIn;
  }
}
