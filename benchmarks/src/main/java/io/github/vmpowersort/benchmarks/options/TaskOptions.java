package io.github.vmpowersort.benchmarks.options;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** How often a task is timed, on how much input, and in what kind of JVM. */
public final class TaskOptions {
  @Option(names = "--rounds", paramLabel = "N", description = "Default: ${DEFAULT-VALUE}.")
  private int rounds = 3;

  @Option(names = "--scale", paramLabel = "X", description = "Multiplies the number of records.")
  private double scale = 1;

  @Option(names = "-J", paramLabel = "OPTION", description = "A JVM option, as in -J-Xmx2g.")
  private List<String> jvmOptions = new ArrayList<>();

  public void check(CommandLine command) {
    if (rounds < 1 || !(scale > 0 && scale <= 100)) {
      throw new ParameterException(
          command, "--rounds must be at least 1, and --scale above 0 and at most 100");
    }
  }

  public int rounds() {
    return rounds;
  }

  public double scale() {
    return scale;
  }

  public List<String> jvmOptions() {
    return jvmOptions;
  }
}
