package io.github.vmpowersort.jobs.bench;

import io.github.vmpowersort.hadoop.PowersortCounter;
import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapred.MapOutputCollector;
import org.apache.hadoop.mapred.MapTask;
import org.apache.hadoop.mapred.Reporter;
import org.apache.hadoop.mapreduce.Counters;
import org.apache.hadoop.mapreduce.MRConfig;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.apache.hadoop.util.ReflectionUtils;

/**
 * Wraps a contender's collector to report, from inside each map, what no stock counter says on both
 * the local runner and a cluster: how long the map side took, and which class sorted.
 */
final class MeteredCollector<K, V> implements MapOutputCollector<K, V> {
  private static final String METERED_CLASS = "vmpowersort.bench.collector.class";
  private static final String GROUP = "VM Powersort bench";
  private static final String MAPS = "MAPS";
  private static final String NANOS = "MAP_SIDE_NANOS";
  private static final String BUFFER_BYTES = "BUFFER_BYTES";

  @SuppressWarnings("NullAway.Init") // Hadoop calls init first.
  private MapOutputCollector<K, V> collector;

  private Reporter reporter = Reporter.NULL;
  private long start;

  static void install(Configuration settings, Class<?> collector) {
    settings.set(MRJobConfig.MAP_OUTPUT_COLLECTOR_CLASS_ATTR, MeteredCollector.class.getName());
    settings.set(METERED_CLASS, collector.getName());
  }

  /** Whether there were maps, and all reported this class. */
  static boolean allReported(Counters counters, String className) {
    return count(counters, MAPS) > 0 && count(counters, className) == count(counters, MAPS);
  }

  /** From each map's {@code init} to its {@code close}, added up. */
  static double mapSeconds(Counters counters) {
    return count(counters, NANOS) / 1e9;
  }

  /** The mean of the maps' peaks, since counters can only add. */
  static long peakBufferBytes(Counters counters) {
    long ours = counters.findCounter(PowersortCounter.PEAK_BUFFER_BYTES).getValue();
    return (ours + count(counters, BUFFER_BYTES)) / count(counters, MAPS);
  }

  private static long count(Counters counters, String name) {
    return counters.findCounter(GROUP, name).getValue();
  }

  @Override
  @SuppressWarnings("unchecked") // A collector takes whatever classes its job names.
  public void init(MapOutputCollector.Context context) throws IOException, ClassNotFoundException {
    start = System.nanoTime();
    JobConf job = context.getJobConf();
    reporter = context.getReporter();
    Class<?> type = job.getClassByName(job.get(METERED_CLASS));
    collector = (MapOutputCollector<K, V>) ReflectionUtils.newInstance(type, job);
    collector.init(context);
    reporter.incrCounter(GROUP, MAPS, 1);
    // A reducer gets these same settings, and has no fallback for its shuffle.
    reporter.incrCounter(GROUP, job.get(MRConfig.SHUFFLE_CONSUMER_PLUGIN), 1);
    if (collector instanceof MapTask.MapOutputBuffer) {
      // Hadoop allocates the whole buffer at once, and fails unless it can load this sorter.
      reporter.incrCounter(GROUP, job.get(MRJobConfig.MAP_SORT_CLASS), 1);
      long megabytes = job.getInt(MRJobConfig.IO_SORT_MB, MRJobConfig.DEFAULT_IO_SORT_MB);
      reporter.incrCounter(GROUP, BUFFER_BYTES, megabytes << 20);
    } else {
      reporter.incrCounter(GROUP, type.getName(), 1);
    }
  }

  @Override
  public void collect(K key, V value, int partition) throws IOException, InterruptedException {
    collector.collect(key, value, partition);
  }

  @Override
  public void flush() throws IOException, InterruptedException, ClassNotFoundException {
    collector.flush();
  }

  @Override
  public void close() throws IOException, InterruptedException {
    collector.close();
    long now = System.nanoTime();
    reporter.incrCounter(GROUP, NANOS, now - start);
    start = now; // Hadoop may close twice.
  }
}
