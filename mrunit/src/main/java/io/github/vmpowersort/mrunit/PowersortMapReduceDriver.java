package io.github.vmpowersort.mrunit;

import io.github.vmpowersort.hadoop.PowersortCounter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.apache.hadoop.io.RawComparator;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapreduce.Counter;
import org.apache.hadoop.mapreduce.CounterGroup;
import org.apache.hadoop.mapreduce.Counters;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.apache.hadoop.mapreduce.Mapper;
import org.apache.hadoop.mapreduce.Reducer;
import org.apache.hadoop.mapreduce.TaskCounter;
import org.apache.hadoop.mrunit.mapreduce.MapReduceDriver;
import org.apache.hadoop.mrunit.types.KeyValueReuseList;
import org.apache.hadoop.mrunit.types.Pair;
import org.jspecify.annotations.Nullable;

/**
 * MRUnit's {@link MapReduceDriver}, with {@code PowersortCollector} in place of MRUnit's own sort.
 *
 * <p>As in a real job, map output is serialized, ordered and grouped by the comparators' raw
 * methods, and written to a file; the combiner runs inside the collector, as often as that sees
 * fit. The reducer gets equal keys in emit order. The JVM needs MRUnit's flag, {@code --add-opens
 * java.base/java.lang=ALL-UNNAMED}.
 */
public final class PowersortMapReduceDriver<K1, V1, K2, V2, K3, V3>
    extends MapReduceDriver<K1, V1, K2, V2, K3, V3> {
  private static final int MEGABYTE = 1 << 20;

  // Kept from the superclass, which would run it once, outside the collector.
  private @Nullable Reducer<K2, V2, K2, V2> combiner;
  private int spillBytes;
  private Counters collectorCounters = new Counters();

  /** A driver that still needs its mapper and its reducer. */
  public PowersortMapReduceDriver() {}

  /** A driver without a combiner. */
  public PowersortMapReduceDriver(Mapper<K1, V1, K2, V2> mapper, Reducer<K2, V2, K3, V3> reducer) {
    super(mapper, reducer);
  }

  /** A driver with a combiner. */
  public PowersortMapReduceDriver(
      Mapper<K1, V1, K2, V2> mapper,
      Reducer<K2, V2, K3, V3> reducer,
      Reducer<K2, V2, K2, V2> combiner) {
    super(mapper, reducer);
    setCombiner(combiner);
  }

  /** Returns a driver that still needs its mapper and its reducer. */
  public static <K1, V1, K2, V2, K3, V3>
      PowersortMapReduceDriver<K1, V1, K2, V2, K3, V3> newMapReduceDriver() {
    return new PowersortMapReduceDriver<>();
  }

  /** Returns a driver without a combiner. */
  public static <K1, V1, K2, V2, K3, V3>
      PowersortMapReduceDriver<K1, V1, K2, V2, K3, V3> newMapReduceDriver(
          Mapper<K1, V1, K2, V2> mapper, Reducer<K2, V2, K3, V3> reducer) {
    return new PowersortMapReduceDriver<>(mapper, reducer);
  }

  /** Returns a driver with a combiner. */
  public static <K1, V1, K2, V2, K3, V3>
      PowersortMapReduceDriver<K1, V1, K2, V2, K3, V3> newMapReduceDriver(
          Mapper<K1, V1, K2, V2> mapper,
          Reducer<K2, V2, K3, V3> reducer,
          Reducer<K2, V2, K2, V2> combiner) {
    return new PowersortMapReduceDriver<>(mapper, reducer, combiner);
  }

  /**
   * Makes the collector spill whenever it holds about this many bytes of records, so that a few
   * records take the path of a large map. MRUnit's own {@code with} methods return MRUnit's type,
   * so call this one first.
   *
   * @param bytes from 1 to 1,048,576
   */
  public PowersortMapReduceDriver<K1, V1, K2, V2, K3, V3> withSpillsEvery(int bytes) {
    if (bytes < 1 || bytes > MEGABYTE) {
      throw new IllegalArgumentException(
          "withSpillsEvery takes 1 to " + MEGABYTE + " bytes, not " + bytes);
    }
    spillBytes = bytes;
    return this;
  }

  /**
   * Returns the collector's {@link PowersortCounter} and {@link TaskCounter} values, once the
   * driver has run. They are not in {@link #getCounters()}, where strict checking would trip on
   * them.
   */
  public Counters getCollectorCounters() {
    return collectorCounters;
  }

  @Override
  public void setCombiner(Reducer<K2, V2, K2, V2> combiner) {
    this.combiner = Objects.requireNonNull(combiner, "combiner");
  }

  @Override
  public @Nullable Reducer<K2, V2, K2, V2> getCombiner() {
    return combiner;
  }

  @Override
  public List<Pair<K3, V3>> run() throws IOException {
    try {
      return super.run();
    } catch (CollectorFailure failure) {
      throw failure.getCause();
    }
  }

  @Override
  protected List<KeyValueReuseList<K2, V2>> sortAndGroup(List<Pair<K2, V2>> mapOutputs) {
    if (mapOutputs.isEmpty()) {
      return List.of();
    }
    try (SingleMapTask<K2, V2> task = new SingleMapTask<>(describeJob(mapOutputs.get(0)))) {
      task.collect(mapOutputs);
      keepCounters(new Counters(task.counters()));
      return task.readGroups();
    } catch (IOException e) {
      throw new CollectorFailure(e);
    }
  }

  private JobConf describeJob(Pair<K2, V2> sample) {
    JobConf job =
        combiner == null
            ? new JobConf(getConfiguration())
            : CombinerBridge.jobThatRuns(combiner, getConfiguration());
    job.setIfUnset(MRJobConfig.MAP_OUTPUT_KEY_CLASS, sample.getFirst().getClass().getName());
    job.setIfUnset(MRJobConfig.MAP_OUTPUT_VALUE_CLASS, sample.getSecond().getClass().getName());
    setComparator(job, MRJobConfig.KEY_COMPARATOR, keyValueOrderComparator);
    setComparator(job, MRJobConfig.GROUP_COMPARATOR_CLASS, keyGroupComparator);
    if (spillBytes > 0) {
      job.setInt(MRJobConfig.IO_SORT_MB, 1);
      job.setFloat(MRJobConfig.MAP_SORT_SPILL_PERCENT, (float) spillBytes / MEGABYTE);
      // A large map's records meet the combiner again, which a few do only under this setting.
      job.setIfUnset(MRJobConfig.MAP_COMBINE_MIN_SPILLS, "2");
    }
    return job;
  }

  /** The class says it all: MRUnit, too, makes its own instance of a comparator. */
  private static void setComparator(JobConf job, String name, @Nullable Comparator<?> comparator) {
    if (comparator != null) {
      job.setClass(name, comparator.getClass(), RawComparator.class);
    }
  }

  /** The combiner's own counters join the mapper's and the reducer's. */
  private void keepCounters(Counters ofTask) {
    collectorCounters = new Counters();
    for (CounterGroup group : ofTask) {
      boolean ofCollector =
          group.getName().equals(TaskCounter.class.getName())
              || group.getName().equals(PowersortCounter.class.getName());
      Counters target = ofCollector ? collectorCounters : getCounters();
      for (Counter counter : group) {
        target.findCounter(group.getName(), counter.getName()).increment(counter.getValue());
      }
    }
  }

  /** Carries an {@code IOException} through MRUnit's {@code sortAndGroup}, which declares none. */
  private static final class CollectorFailure extends UncheckedIOException {
    private static final long serialVersionUID = 1L;

    CollectorFailure(IOException cause) {
      super(cause);
    }
  }
}
