package io.github.vmpowersort.frameworks;

import io.github.vmpowersort.frameworks.JobJvm.Result;
import io.github.vmpowersort.frameworks.jobs.RealJob;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.hadoop.fs.FileUtil;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code vm-powersort realjobs}: a line of medians for each job. */
@Command(
    name = "vm-powersort realjobs",
    mixinStandardHelpOptions = true,
    sortOptions = false,
    description = {
      "Times whole jobs of Pig, Avro, ORC, HBase and Hadoop's examples, with stock Hadoop and with"
          + " ours, each in a fresh JVM. Checks that their outputs are equal."
    })
public final class RealJobsCommand implements Callable<Integer> {
  @SuppressWarnings("NullAway.Init") // Set by picocli.
  @Spec
  private CommandSpec spec;

  @Parameters(paramLabel = "JOB", description = "${COMPLETION-CANDIDATES}. Default: all.")
  private Set<RealJob> jobs = EnumSet.allOf(RealJob.class);

  @Option(names = "--rounds", paramLabel = "N", description = "Default: ${DEFAULT-VALUE}.")
  private int rounds = 1;

  @Option(names = "--scale", paramLabel = "X", description = "Multiplies the number of records.")
  private double scale = 1;

  @Option(names = "-J", paramLabel = "OPTION", description = "A JVM option, as in -J-Xmx2g.")
  private List<String> jvmOptions = new ArrayList<>();

  public static void main(String[] arguments) {
    System.exit(commandLine().execute(arguments));
  }

  static CommandLine commandLine() {
    return new CommandLine(new RealJobsCommand())
        .setParameterExceptionHandler(
            (failure, arguments) -> {
              failure.getCommandLine().getErr().println(failure.getMessage());
              return CommandLine.ExitCode.USAGE;
            });
  }

  @Override
  public Integer call() throws Exception {
    if (rounds < 1 || !(scale > 0 && scale <= 100)) {
      throw new ParameterException(
          spec.commandLine(), "--rounds must be at least 1, and --scale above 0 and at most 100");
    }
    PrintWriter out = spec.commandLine().getOut();
    out.printf("%-14s %23s %23s %15s%n", "", "CPU seconds", "wall seconds", "sort's share");
    out.printf("%-14s%s%8s%8s%n", "job", "   stock    ours   ratio".repeat(2), "stock", "ours");
    for (RealJob job : jobs) {
      Path directory = Files.createTempDirectory("vm-powersort-realjobs").toAbsolutePath();
      try {
        Path input = directory.resolve("input");
        job.writeInput(RealJob.settings(directory), input, scale);
        measure(new JobJvm(job, input, jvmOptions), out);
      } finally {
        FileUtil.fullyDelete(directory.toFile());
      }
    }
    return 0;
  }

  private void measure(JobJvm jvm, PrintWriter out) throws IOException, InterruptedException {
    List<Result> stock = new ArrayList<>();
    List<Result> ours = new ArrayList<>();
    for (int round = 0; round < rounds; round++) {
      boolean oursFirst = round % 2 == 1;
      for (boolean isOurs : List.of(oursFirst, !oursFirst)) {
        (isOurs ? ours : stock).add(jvm.measure(isOurs));
      }
    }
    if (Stream.concat(stock.stream(), ours.stream()).map(Result::digest).distinct().count() > 1) {
      throw new IOException("the outputs of " + jvm.job() + " differ");
    }
    out.printf(
        Locale.ROOT,
        "%-14s%s%s%7.0f%%%7.0f%%%n",
        jvm.job(),
        compared(median(stock, Result::cpuSeconds), median(ours, Result::cpuSeconds)),
        compared(median(stock, Result::wallSeconds), median(ours, Result::wallSeconds)),
        100 * median(stock, Result::sortShare),
        100 * median(ours, Result::sortShare));
  }

  private static String compared(double stock, double ours) {
    return String.format(Locale.ROOT, "%8.1f%8.1f%7.1fx", stock, ours, stock / ours);
  }

  private static double median(List<Result> results, ToDoubleFunction<Result> figure) {
    return StatUtils.percentile(results.stream().mapToDouble(figure).toArray(), 50);
  }
}
