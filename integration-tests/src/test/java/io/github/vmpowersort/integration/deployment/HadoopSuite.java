package io.github.vmpowersort.integration.deployment;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.vmpowersort.hadoop.PowersortSorter;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.mapred.MapTask;
import org.apache.hadoop.mapred.ReduceTask;
import org.apache.hadoop.mapreduce.util.ConfigUtil;
import org.apache.hadoop.util.IndexedSortable;
import org.apache.hadoop.util.IndexedSorter;
import org.apache.hadoop.util.Progressable;
import org.apache.log4j.AppenderSkeleton;
import org.apache.log4j.Level;
import org.apache.log4j.Logger;
import org.apache.log4j.spi.LoggingEvent;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.runner.JUnitCore;
import org.junit.runner.Result;
import org.junit.runner.notification.Failure;

/**
 * Hadoop's own tests, unchanged, under a site file that names our classes. Some keep their state in
 * static fields and can run only once in a JVM, so each set of classes has a subclass of its own.
 */
abstract class HadoopSuite {
  private static final List<String> LOG = new CopyOnWriteArrayList<>();
  static final AtomicInteger SORTS = new AtomicInteger();

  static Stream<String> suites() {
    return Stream.of(
        "mapreduce.TestMapCollection",
        "mapreduce.TestNewCombinerGrouping",
        "mapreduce.TestValueIterReset",
        "mapreduce.lib.map.TestMultithreadedMapper",
        "mapreduce.lib.partition.TestMRKeyFieldBasedComparator",
        "mapred.TestCollect",
        "mapred.TestComparators",
        "mapred.TestJavaSerialization",
        "mapred.TestMapOutputType",
        "mapred.TestMapRed",
        "mapred.TestOldCombinerGrouping",
        "mapred.TestReporter",
        "mapred.lib.TestKeyFieldBasedComparator",
        "mapred.lib.TestMultithreadedMapRunner");
  }

  @BeforeAll
  static void installSiteFileAndListenToTheLog() {
    ConfigUtil.loadResources(); // The defaults must come first.
    Configuration.addDefaultResource("hadoop-suite-site.xml");
    for (Class<?> task : List.of(MapTask.class, ReduceTask.class)) {
      Logger logger = Logger.getLogger(task);
      logger.setLevel(Level.INFO);
      logger.setAdditivity(false);
      logger.addAppender(new Recorder());
    }
  }

  @BeforeEach
  void forgetEarlierTasks() {
    LOG.clear();
    SORTS.set(0);
  }

  static void run(String suite, String collector, String shuffle) throws Exception {
    System.setProperty("suite.collector", collector);
    System.setProperty("suite.shuffle", shuffle);

    Result result = JUnitCore.runClasses(Class.forName("org.apache.hadoop." + suite));

    assertThat(result.getFailures()).map(Failure::getTrace).isEmpty();
    assertThat(result.getRunCount()).isPositive();
  }

  static List<String> logged(String start) {
    return LOG.stream()
        .filter(line -> line.startsWith(start))
        .map(line -> line.substring(start.length()).split("@")[0])
        .toList();
  }

  /** Hadoop does not log its sorter, so this counts the calls on their way to ours. */
  static final class CountedSorter implements IndexedSorter {
    private final IndexedSorter sorter = new PowersortSorter();

    @Override
    public void sort(IndexedSortable records, int from, int to) {
      sort(records, from, to, null);
    }

    @Override
    public void sort(IndexedSortable records, int from, int to, Progressable progress) {
      SORTS.incrementAndGet();
      sorter.sort(records, from, to, progress);
    }
  }

  private static final class Recorder extends AppenderSkeleton {
    @Override
    protected void append(LoggingEvent event) {
      LOG.add(event.getRenderedMessage());
    }

    @Override
    public boolean requiresLayout() {
      return false;
    }

    @Override
    public void close() {}
  }
}
