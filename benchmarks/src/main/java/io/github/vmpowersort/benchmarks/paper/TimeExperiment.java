package io.github.vmpowersort.benchmarks.paper;

import io.github.vmpowersort.benchmarks.report.Charts;
import io.github.vmpowersort.benchmarks.report.Csv;
import io.github.vmpowersort.benchmarks.report.Table;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Running time by run length, with one JMH fork for each type and sort. */
record TimeExperiment(Plan plan) {
  /** The most is for blobs under the JDK's sort: 120 bytes twice, a boxed index and the key. */
  private static final long HEAP_BYTES_PER_ELEMENT = 300;

  void run() throws IOException, RunnerException {
    List<Table> tables = new ArrayList<>();
    List<List<?>> rows = new ArrayList<>();
    for (DataType type : plan.types()) {
      Table table = new Table(type + ": milliseconds", "mean run length");
      for (Sort sort : plan.sorts()) {
        int iteration = 0;
        for (IterationResult result : fork(type, sort)) {
          int runLength = SortBenchmark.meanRunLength(iteration);
          int length = RandomRuns.length(plan.size(), SortBenchmark.sample(iteration++));
          double millis = result.getPrimaryResult().getScore();
          table.add(sort, runLength, millis);
          rows.add(List.of(type, sort, runLength, length, millis));
        }
      }
      table.print(plan.out(), "%.1f");
      tables.add(table);
    }
    Csv.write(
        plan.directory().resolve("time.csv"),
        List.of("type", "sort", "mean_run_length", "n", "milliseconds"),
        rows);
    Charts.writeLines(plan.directory().resolve("time.svg"), tables);
  }

  private Collection<IterationResult> fork(DataType type, Sort sort) throws RunnerException {
    long youngMegabytes = 32 + ((plan.size() * HEAP_BYTES_PER_ELEMENT) >> 20);
    long heapMegabytes = youngMegabytes + 64;
    int runLengths = RandomRuns.MEAN_LENGTHS.size();
    Options options =
        new OptionsBuilder()
            .include(SortBenchmark.class.getName())
            .param("type", type.name())
            .param("sort", sort.name())
            .param("size", Integer.toString(plan.size()))
            .forks(1)
            .jvmArgs(
                "-Xms" + heapMegabytes + "m",
                "-Xmx" + heapMegabytes + "m",
                "-Xmn" + youngMegabytes + "m",
                "-XX:SurvivorRatio=100",
                "-XX:+UseSerialGC",
                "-XX:+AlwaysPreTouch")
            .warmupIterations(2 * runLengths)
            .measurementIterations(plan.samples() * runLengths)
            .shouldFailOnError(true)
            .verbosity(VerboseMode.SILENT)
            .build();
    return new Runner(options).runSingle().getAggregatedResult().getIterationResults();
  }
}
