package io.github.vmpowersort.benchmarks.paper;

import io.github.vmpowersort.benchmarks.options.OutputOption;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.runner.RunnerException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code vm-powersort paper}: chooses the size, and runs the experiments. */
@Command(
    name = "paper",
    sortOptions = false,
    description = {
      "Repeats the evaluation of the Virtual-Memory Powersort paper, and writes CSV and plots.",
      "By default at a tenth of its size, which takes a few minutes."
    })
public final class PaperCommand implements Callable<Integer> {
  private static final int PAPER_SIZE = 10_000_000;
  private static final int PAPER_SAMPLES = 100;
  private static final int QUICK_SAMPLES = 2;

  /** The most blobs that one array holds, rounded down. */
  private static final int MAX_SIZE = 70_000_000;

  private enum Kind {
    TIME,
    MEMORY,
    COUNTS;

    Experiment create(Plan plan) {
      return switch (this) {
        case TIME -> new TimeExperiment(plan);
        case MEMORY -> new MemoryExperiment(plan);
        case COUNTS -> new CountExperiment(plan);
      };
    }

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  @SuppressWarnings("NullAway.Init") // Set by picocli.
  @Spec
  private CommandSpec spec;

  @Parameters(paramLabel = "EXPERIMENT", description = "${COMPLETION-CANDIDATES}. Default: all.")
  private Set<Kind> kinds = EnumSet.allOf(Kind.class);

  @Option(
      names = "--full",
      description =
          "The paper's size: 100 inputs of 9 to 10 million. Allow 4 GB and a day, or give --minutes.")
  private boolean full;

  @Option(names = "--size", paramLabel = "N", description = "Inputs have 0.9 N to N elements.")
  private @Nullable Integer size;

  @Option(names = "--samples", paramLabel = "N", description = "Inputs for each run length.")
  private @Nullable Integer samples;

  @Option(
      names = "--minutes",
      paramLabel = "M",
      description = "Takes as many inputs as fit in this time, up to --samples or else 100.")
  private @Nullable Double minutes;

  @Option(
      names = "--types",
      split = ",",
      paramLabel = "TYPE",
      description = "Any of ${COMPLETION-CANDIDATES}.")
  private Set<DataType> types = EnumSet.allOf(DataType.class);

  @Option(
      names = "--of",
      split = ",",
      paramLabel = "SORT",
      description = "Any of ${COMPLETION-CANDIDATES}.")
  private Set<Sort> sorts = EnumSet.allOf(Sort.class);

  @Mixin private OutputOption output = new OutputOption();

  @Override
  public Integer call() throws IOException, RunnerException {
    int chosenSize = Objects.requireNonNullElse(size, full ? PAPER_SIZE : PAPER_SIZE / 10);
    int mostSamples =
        Objects.requireNonNullElse(
            samples, full || minutes != null ? PAPER_SAMPLES : QUICK_SAMPLES);
    if (chosenSize < 2 || chosenSize > MAX_SIZE || mostSamples < 1) {
      throw new ParameterException(
          spec.commandLine(), "--size must be 2 to " + MAX_SIZE + ", and --samples at least 1");
    }
    double limit = Objects.requireNonNullElse(minutes, Double.MAX_VALUE);
    if (Double.isNaN(limit) || limit <= 0) {
      throw new ParameterException(spec.commandLine(), "--minutes must be more than 0");
    }
    PrintWriter out = spec.commandLine().getOut();
    Plan plan = new Plan(chosenSize, types, sorts, out, output.createDirectory());
    List<Experiment> experiments = kinds.stream().map(kind -> kind.create(plan)).toList();

    long start = System.nanoTime();
    int rounds = new Rounds(experiments, () -> limit - minutesSince(start)).run(mostSamples);

    out.printf(
        Locale.ROOT,
        "Inputs of up to %d elements, %d for each case, in %.1f minutes. Times and counts are means.%n%n",
        plan.size(),
        Math.max(1, rounds),
        minutesSince(start));
    for (Experiment experiment : experiments) {
      experiment.report(Math.max(1, rounds));
    }
    if (rounds == 0) {
      spec.commandLine()
          .getErr()
          .println(
              "The time was up before every case had an input, so some are missing. Give more --minutes, or fewer --types or --of.");
      return 1;
    }
    out.println("Wrote CSV files and plots to " + plan.directory());
    return 0;
  }

  private static double minutesSince(long nanoTime) {
    return (double) (System.nanoTime() - nanoTime) / (double) TimeUnit.MINUTES.toNanos(1);
  }
}
