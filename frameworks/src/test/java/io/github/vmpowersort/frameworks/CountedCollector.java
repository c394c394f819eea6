package io.github.vmpowersort.frameworks;

import io.github.vmpowersort.hadoop.PowersortCollector;
import io.github.vmpowersort.hadoop.PowersortCounter;
import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.mapred.MapOutputCollector;
import org.apache.hadoop.mapred.Reporter;
import org.apache.hadoop.mapreduce.Counters;
import org.apache.hadoop.mapreduce.MRJobConfig;

/** Our collector, with its counters added up here, since Pig and the examples keep their jobs. */
final class CountedCollector<K, V> implements MapOutputCollector<K, V> {
  private static volatile Counters totals = new Counters();

  private final MapOutputCollector<K, V> collector = new PowersortCollector<>();
  private Reporter reporter;

  /** The counters of the maps that run with these settings, until the next call. */
  static Counters watch(Configuration conf) {
    conf.set(MRJobConfig.MAP_OUTPUT_COLLECTOR_CLASS_ATTR, CountedCollector.class.getName());
    totals = new Counters();
    return totals;
  }

  @Override
  public void init(Context context) throws IOException, ClassNotFoundException {
    reporter = context.getReporter();
    collector.init(context);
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
    for (PowersortCounter counter : PowersortCounter.values()) {
      totals.findCounter(counter).increment(reporter.getCounter(counter).getValue());
    }
  }
}
