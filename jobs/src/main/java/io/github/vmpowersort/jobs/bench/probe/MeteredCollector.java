package io.github.vmpowersort.jobs.bench.probe;

import java.io.IOException;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapred.MapOutputCollector;
import org.apache.hadoop.mapred.MapTask;
import org.apache.hadoop.mapred.Reporter;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.apache.hadoop.util.ReflectionUtils;

/** Wraps a contender's collector to report how long the map took, and which class sorted. */
final class MeteredCollector<K, V> implements MapOutputCollector<K, V> {
  @SuppressWarnings("NullAway.Init") // Hadoop calls init first.
  private MapOutputCollector<K, V> collector;

  private Reporter reporter = Reporter.NULL;
  private long start;

  @Override
  @SuppressWarnings("unchecked") // A collector takes whatever classes its job names.
  public void init(MapOutputCollector.Context context) throws IOException, ClassNotFoundException {
    start = System.nanoTime();
    JobConf job = context.getJobConf();
    reporter = context.getReporter();
    Meters.uninstall(job);
    Class<?> type = job.getClassByName(job.get(MRJobConfig.MAP_OUTPUT_COLLECTOR_CLASS_ATTR));
    collector = (MapOutputCollector<K, V>) ReflectionUtils.newInstance(type, job);
    collector.init(context);
    Meters.claim(job, reporter);
    reporter.incrCounter(Meters.GROUP, Meters.sortingClass(job), 1);
    if (collector instanceof MapTask.MapOutputBuffer) {
      // Hadoop allocates the whole buffer at once.
      long megabytes = job.getInt(MRJobConfig.IO_SORT_MB, MRJobConfig.DEFAULT_IO_SORT_MB);
      reporter.incrCounter(Meters.GROUP, Meters.BUFFER_BYTES, megabytes << 20);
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
    reporter.incrCounter(Meters.GROUP, Meters.MAP_NANOS, now - start);
    start = now; // Hadoop may close twice.
  }
}
