package io.github.vmpowersort.benchmarks.mapside;

import io.github.vmpowersort.benchmarks.options.OutputOption;
import io.github.vmpowersort.benchmarks.options.TaskOptions;
import io.github.vmpowersort.benchmarks.report.Charts;
import io.github.vmpowersort.benchmarks.report.Csv;
import io.github.vmpowersort.benchmarks.report.Table;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code vm-powersort runlength}: how one map's time falls as its input has longer runs. */
@Command(
    name = "runlength",
    sortOptions = false,
    description = {
      "Times one map task's sort of 8 million longs, as mapside does, for each length of run.",
      "Checks each output but stock's in the first round."
    })
public final class RunLengthCommand implements Callable<Integer> {
  private static final String AXIS = "mean run length";

  @SuppressWarnings("NullAway.Init") // Set by picocli.
  @Spec
  private CommandSpec spec;

  @Parameters(
      paramLabel = "LENGTH",
      description = "The mean length of a sorted run; 1 is random. Default: ${DEFAULT-VALUE}.")
  private List<Integer> lengths = List.of(1, 100, 10_000, 1_000_000, 100_000_000);

  @Option(
      names = "--of",
      split = ",",
      paramLabel = "NAME",
      description = "Any of stock, sorter, collector, spark. Default: stock and collector.")
  private Set<Contender> contenders = EnumSet.of(Contender.STOCK, Contender.COLLECTOR);

  @Mixin private TaskOptions task = new TaskOptions();

  @Mixin private OutputOption output = new OutputOption();

  private final Table wall = new Table("Wall seconds", AXIS);
  private final Table cpu = new Table("CPU seconds", AXIS);
  private final List<List<?>> rows = new ArrayList<>();

  @Override
  public Integer call() throws IOException, InterruptedException {
    task.check(spec.commandLine());
    if (Collections.min(lengths) < 1 || !contenders.stream().allMatch(RunLengthCommand::canRun)) {
      throw new ParameterException(
          spec.commandLine(), "A LENGTH must be at least 1, and --of cannot name Tez's outputs");
    }
    Path directory = output.createDirectory();
    // Each round takes all lengths, so that a drift in the machine's speed touches them alike.
    for (int round = 1; round <= task.rounds(); round++) {
      for (int length : lengths) {
        measure(length, round);
      }
    }
    PrintWriter out = spec.commandLine().getOut();
    wall.print(out, "%.2f");
    cpu.print(out, "%.2f");
    Csv.write(
        directory.resolve("runlength.csv"),
        List.of("mean_run_length", "contender", "round", "wall_seconds", "cpu_seconds"),
        rows);
    Charts.writeLines(directory.resolve("runlength.svg"), List.of(wall, cpu));
    out.println("Wrote runlength.csv and runlength.svg to " + directory);
    return 0;
  }

  private static boolean canRun(Contender contender) {
    return contender.canRun(Workload.RUNS);
  }

  private void measure(int length, int round) throws IOException, InterruptedException {
    TaskJvm jvm = new TaskJvm(task.scale(), length, task.jvmOptions(), Map.of());
    String column = String.format(Locale.ROOT, "%,d", length);
    for (Contender contender : contenders) {
      boolean check = round == 1 && contender != Contender.STOCK;
      Measurement taken = jvm.measure(Workload.RUNS, contender, check);
      wall.add(contender, column, taken.wallSeconds());
      cpu.add(contender, column, taken.cpuSeconds());
      rows.add(List.of(length, contender, round, taken.wallSeconds(), taken.cpuSeconds()));
    }
  }
}
