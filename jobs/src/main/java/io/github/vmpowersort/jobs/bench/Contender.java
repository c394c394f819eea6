package io.github.vmpowersort.jobs.bench;

import io.github.vmpowersort.hadoop.PowersortCollector;
import io.github.vmpowersort.hadoop.PowersortShuffle;
import io.github.vmpowersort.hadoop.PowersortSorter;
import java.util.List;
import java.util.Locale;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.CommonConfigurationKeysPublic;
import org.apache.hadoop.mapred.MapTask;
import org.apache.hadoop.mapreduce.MRConfig;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.apache.hadoop.mapreduce.task.reduce.Shuffle;
import org.apache.hadoop.util.QuickSort;

/** A way to sort. Each names all three plug-ins, so that a cluster's defaults favour none. */
enum Contender {
  STOCK("Hadoop's own sort and shuffle", QuickSort.class),
  TUNED(
      "stock with at least a 400 MB sort buffer, 128 KB I/O buffers and merge factor 100",
      QuickSort.class),
  SORTER("PowersortSorter in Hadoop's own buffer", PowersortSorter.class),
  COLLECTOR("PowersortCollector and PowersortShuffle", PowersortCollector.class);

  /** Holds a 128 MB split of most inputs at once, and still fits the default 1 GB container. */
  private static final int TUNED_BUFFER_MEGABYTES = 400;

  private static final int TUNED_IO_BUFFER_BYTES = 128 << 10;
  private static final int TUNED_MERGE_FACTOR = 100;

  private final String description;

  private final Class<?> sortingClass;

  Contender(String description, Class<?> sortingClass) {
    this.description = description;
    this.sortingClass = sortingClass;
  }

  String description() {
    return description;
  }

  /** The classes that every map must report. */
  List<String> intendedClasses() {
    return List.of(sortingClass.getName(), shuffleClass());
  }

  private String shuffleClass() {
    return (this == COLLECTOR ? PowersortShuffle.class : Shuffle.class).getName();
  }

  void configure(Configuration settings) {
    boolean ours = this == COLLECTOR;
    MeteredCollector.install(
        settings, ours ? PowersortCollector.class : MapTask.MapOutputBuffer.class);
    settings.set(MRJobConfig.MAP_SORT_CLASS, (ours ? QuickSort.class : sortingClass).getName());
    settings.set(MRConfig.SHUFFLE_CONSUMER_PLUGIN, shuffleClass());
    if (this == TUNED) {
      raise(settings, MRJobConfig.IO_SORT_MB, TUNED_BUFFER_MEGABYTES);
      raise(settings, MRJobConfig.IO_SORT_FACTOR, TUNED_MERGE_FACTOR);
      raise(settings, CommonConfigurationKeysPublic.IO_FILE_BUFFER_SIZE_KEY, TUNED_IO_BUFFER_BYTES);
    }
  }

  private static void raise(Configuration settings, String name, int least) {
    settings.setInt(name, Math.max(least, settings.getInt(name, least)));
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
