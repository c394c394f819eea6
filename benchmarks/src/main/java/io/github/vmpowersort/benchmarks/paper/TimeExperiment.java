package io.github.vmpowersort.benchmarks.paper;

import io.github.vmpowersort.benchmarks.report.Charts;
import io.github.vmpowersort.benchmarks.report.Csv;
import io.github.vmpowersort.benchmarks.report.Table;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * Running time by run length. A round has one JMH fork for each type and sort, so the sorts take
 * turns, and a drift in the machine's speed touches them alike.
 */
final class TimeExperiment implements Experiment {
  /** The most is for blobs under the JDK's sort: 120 bytes twice, a boxed index and the key. */
  private static final long HEAP_BYTES_PER_ELEMENT = 300;

  private record Timing(DataType type, Sort sort, int runLength, int sample, double millis) {}

  private final Plan plan;
  private final List<Timing> timings = new ArrayList<>();

  TimeExperiment(Plan plan) {
    this.plan = plan;
  }

  @Override
  public List<Step> steps(int sample) {
    List<Sort> sorts = new ArrayList<>(plan.sorts());
    Collections.rotate(sorts, sample);
    List<Step> steps = new ArrayList<>();
    for (DataType type : plan.types()) {
      for (Sort sort : sorts) {
        steps.add(() -> measure(type, sort, sample));
      }
    }
    return steps;
  }

  @Override
  public void report(int samples) throws IOException {
    Map<DataType, Table> tables = new LinkedHashMap<>();
    List<List<?>> rows = new ArrayList<>();
    for (Timing timing : timings) {
      if (timing.sample() < samples) {
        tables
            .computeIfAbsent(
                timing.type(), type -> new Table(type + ": milliseconds", "mean run length"))
            .add(timing.sort(), timing.runLength(), timing.millis());
        int length = RandomRuns.length(plan.size(), timing.sample());
        rows.add(
            List.of(timing.type(), timing.sort(), timing.runLength(), length, timing.millis()));
      }
    }
    if (rows.isEmpty()) {
      return;
    }
    tables.values().forEach(table -> table.print(plan.out(), "%.1f"));
    Csv.write(
        plan.directory().resolve("time.csv"),
        List.of("type", "sort", "mean_run_length", "n", "milliseconds"),
        rows);
    Charts.writeLines(plan.directory().resolve("time.svg"), List.copyOf(tables.values()));
  }

  private void measure(DataType type, Sort sort, int sample) throws RunnerException {
    int iteration = 0;
    for (IterationResult result : fork(type, sort, sample)) {
      int runLength = RandomRuns.MEAN_LENGTHS.get(iteration++);
      timings.add(new Timing(type, sort, runLength, sample, result.getPrimaryResult().getScore()));
    }
  }

  private Collection<IterationResult> fork(DataType type, Sort sort, int sample)
      throws RunnerException {
    long youngMegabytes = 32 + ((plan.size() * HEAP_BYTES_PER_ELEMENT) >> 20);
    long heapMegabytes = youngMegabytes + 64;
    int runLengths = RandomRuns.MEAN_LENGTHS.size();
    Options options =
        new OptionsBuilder()
            .include(SortBenchmark.class.getName())
            .param("type", type.name())
            .param("sort", sort.name())
            .param("size", Integer.toString(plan.size()))
            .param("sample", Integer.toString(sample))
            .forks(1)
            .jvmArgs(
                "-Xms" + heapMegabytes + "m",
                "-Xmx" + heapMegabytes + "m",
                "-Xmn" + youngMegabytes + "m",
                "-XX:SurvivorRatio=100",
                "-XX:+UseSerialGC",
                "-XX:+AlwaysPreTouch")
            .warmupIterations(2 * runLengths)
            .measurementIterations(runLengths)
            .shouldFailOnError(true)
            .verbosity(VerboseMode.SILENT)
            .build();
    return new Runner(options).runSingle().getAggregatedResult().getIterationResults();
  }
}
