package io.github.vmpowersort.jobs.bench.probe;

import io.github.vmpowersort.hadoop.PowersortCollector;
import io.github.vmpowersort.hadoop.PowersortShuffle;
import io.github.vmpowersort.hadoop.PowersortSorter;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.CommonConfigurationKeysPublic;
import org.apache.hadoop.mapred.MapTask;
import org.apache.hadoop.mapreduce.MRConfig;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.apache.hadoop.mapreduce.task.reduce.Shuffle;
import org.apache.hadoop.util.QuickSort;

/** A way to sort. Each names all three plug-ins, so that a cluster's defaults favour none. */
public enum Contender {
  STOCK("Hadoop's own sort and shuffle"),
  TUNED("stock with at least a 400 MB sort buffer, 128 KB I/O buffers and merge factor 100"),
  SORTER("PowersortSorter in Hadoop's own buffer"),
  COLLECTOR("PowersortCollector and PowersortShuffle");

  /** Holds a 128 MB split of most inputs at once, and still fits the default 1 GB container. */
  private static final int TUNED_BUFFER_MEGABYTES = 400;

  private static final int TUNED_IO_BUFFER_BYTES = 128 << 10;
  private static final int TUNED_MERGE_FACTOR = 100;

  private final String description;

  Contender(String description) {
    this.description = description;
  }

  public String description() {
    return description;
  }

  /** The class that must sort in every map: a collector, or the sorter in Hadoop's buffer. */
  public String sortingClass() {
    return this == COLLECTOR ? collectorClass() : sorterClass();
  }

  /** The class that must merge in every reducer. */
  public String shuffleClass() {
    return (this == COLLECTOR ? PowersortShuffle.class : Shuffle.class).getName();
  }

  /** What this contender changes in {@code current}. */
  public Map<String, String> settings(Configuration current) {
    Map<String, String> settings = new HashMap<>(plugIns());
    leastValues()
        .forEach(
            (name, least) ->
                settings.put(name, Integer.toString(Math.max(least, current.getInt(name, least)))));
    return settings;
  }

  /**
   * Gives a job that is about to be submitted this contender's classes, behind the meters. The job
   * keeps a class that no contender uses, because its results may depend on that class.
   */
  void enter(Configuration job) {
    settings(job)
        .forEach(
            (name, value) -> {
              if (!plugIns().containsKey(name) || namesOnlyContenders(job, name)) {
                job.set(name, value);
              }
            });
    if (collectorClass().equals(job.get(MRJobConfig.MAP_OUTPUT_COLLECTOR_CLASS_ATTR))) {
      Meters.install(job, MRJobConfig.MAP_OUTPUT_COLLECTOR_CLASS_ATTR, MeteredCollector.class);
    }
    if (shuffleClass().equals(job.get(MRConfig.SHUFFLE_CONSUMER_PLUGIN))) {
      Meters.install(job, MRConfig.SHUFFLE_CONSUMER_PLUGIN, MeteredShuffle.class);
    }
  }

  private static boolean namesOnlyContenders(Configuration job, String plugIn) {
    return Stream.of(job.getTrimmedStrings(plugIn))
        .allMatch(
            type -> Stream.of(values()).anyMatch(one -> type.equals(one.plugIns().get(plugIn))));
  }

  private Map<String, String> plugIns() {
    return Map.of(
        MRJobConfig.MAP_OUTPUT_COLLECTOR_CLASS_ATTR, collectorClass(),
        MRJobConfig.MAP_SORT_CLASS, sorterClass(),
        MRConfig.SHUFFLE_CONSUMER_PLUGIN, shuffleClass());
  }

  private String collectorClass() {
    return (this == COLLECTOR ? PowersortCollector.class : MapTask.MapOutputBuffer.class).getName();
  }

  private String sorterClass() {
    return (this == SORTER ? PowersortSorter.class : QuickSort.class).getName();
  }

  private Map<String, Integer> leastValues() {
    if (this != TUNED) {
      return Map.of();
    }
    return Map.of(
        MRJobConfig.IO_SORT_MB, TUNED_BUFFER_MEGABYTES,
        MRJobConfig.IO_SORT_FACTOR, TUNED_MERGE_FACTOR,
        CommonConfigurationKeysPublic.IO_FILE_BUFFER_SIZE_KEY, TUNED_IO_BUFFER_BYTES);
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
