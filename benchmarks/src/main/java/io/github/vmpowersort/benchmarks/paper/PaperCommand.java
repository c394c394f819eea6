package io.github.vmpowersort.benchmarks.paper;

import io.github.vmpowersort.benchmarks.options.OutputOption;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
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

  private enum Experiment {
    TIME,
    MEMORY,
    COUNTS;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  @SuppressWarnings("NullAway.Init") // Set by picocli.
  @Spec
  private CommandSpec spec;

  @Parameters(paramLabel = "EXPERIMENT", description = "${COMPLETION-CANDIDATES}. Default: all.")
  private Set<Experiment> experiments = EnumSet.allOf(Experiment.class);

  @Option(
      names = "--full",
      description = "The paper's size: 100 inputs of 9 to 10 million. Allow 4 GB and a day.")
  private boolean full;

  @Option(names = "--size", paramLabel = "N", description = "Inputs have 0.9 N to N elements.")
  private @Nullable Integer size;

  @Option(names = "--samples", paramLabel = "N", description = "Inputs for each run length.")
  private @Nullable Integer samples;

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
    int chosenSamples = Objects.requireNonNullElse(samples, full ? PAPER_SAMPLES : QUICK_SAMPLES);
    if (chosenSize < 2 || chosenSize > MAX_SIZE || chosenSamples < 1) {
      throw new ParameterException(
          spec.commandLine(), "--size must be 2 to " + MAX_SIZE + ", and --samples at least 1");
    }
    PrintWriter out = spec.commandLine().getOut();
    Plan plan = new Plan(chosenSize, chosenSamples, types, sorts, out, output.createDirectory());
    out.printf(
        "Times and counts are means of %d inputs of up to %d elements.%n%n",
        plan.samples(), plan.size());
    if (experiments.contains(Experiment.TIME)) {
      new TimeExperiment(plan).run();
    }
    if (experiments.contains(Experiment.MEMORY)) {
      new MemoryExperiment(plan).run();
    }
    if (experiments.contains(Experiment.COUNTS)) {
      new CountExperiment(plan).run();
    }
    out.println("Wrote CSV files and plots to " + plan.directory());
    return 0;
  }
}
