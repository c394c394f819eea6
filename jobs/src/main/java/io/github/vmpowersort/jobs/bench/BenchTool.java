package io.github.vmpowersort.jobs.bench;

import io.github.vmpowersort.jobs.bench.probe.Contender;
import io.github.vmpowersort.jobs.cli.PathArguments;
import java.io.IOException;
import java.nio.file.Path;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import org.apache.hadoop.conf.Configured;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The {@code bench} job's command line. */
@Command(
    name = "bench",
    header = "Compare stock Hadoop with VM Powersort, on your job or ours.",
    sortOptions = false,
    customSynopsis = {
      "bench [OPTION]... -- COMMAND...",
      "       bench [OPTION]... --jar JAR [--class MAIN] -- ARGUMENT...",
      "       bench [OPTION]... [--job JOB] [IN]... [-- FLAG...]"
    },
    description = {
      "Runs your command, your jar or a bundled job with stock Hadoop and with VM Powersort, and"
          + " compares their outputs and what they took. In a command or a jar's arguments, {out}"
          + " stands for a fresh output directory:",
      "  bench -- hadoop jar my.jar Main logs {out}"
    },
    footer = "%nHadoop's generic options apply to every contender: -D NAME=VALUE, -conf FILE.")
public final class BenchTool extends Configured implements Callable<Integer> {
  @Mixin private final WorkloadOptions workloads = new WorkloadOptions();

  @Option(
      names = "--of",
      split = ",",
      paramLabel = "NAME",
      description = {
        "Any of ${COMPLETION-CANDIDATES}; the first is the baseline.",
        "Default: stock,collector, and sorter too for one run length of a bundled job."
      })
  private @Nullable Set<Contender> chosenContenders;

  @Option(
      names = "--rounds",
      paramLabel = "N",
      description = "Runs of each contender. Default: ${DEFAULT-VALUE}.")
  private int rounds = 3;

  @Option(
      names = "--report",
      paramLabel = "DIR",
      description = "Local directory for bench.html and bench.json. Default: ./bench-DATE-TIME.")
  private @Nullable String report;

  @Option(
      names = "--work",
      paramLabel = "DIR",
      description = "Where to keep data meanwhile. Default: /tmp, or your home on a cluster.")
  private @Nullable String work;

  @Option(names = "--verbose", description = "Show what each run prints.")
  private boolean verbose;

  @Option(names = "--help", usageHelp = true, description = "Show this help.")
  boolean help;

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (rounds < 1) {
      throw new IllegalArgumentException("--rounds must be at least 1, not " + rounds);
    }
    List<Workload> plan = workloads.plan();
    List<Contender> contenders = contenders(plan);
    Site site = new Site(getConf(), plan.get(0).otherSiteDirectories());
    site.checkNotFinal(contenders);
    ReportDirectory directory =
        new ReportDirectory(Path.of(Objects.requireNonNullElseGet(report, BenchTool::datedName)));
    Map<String, String> environment = Environment.describe(site.settings());
    List<Comparison> comparisons = new ArrayList<>();
    try (Workspace workspace =
        new Workspace(site.settings(), work == null ? null : PathArguments.parse(work))) {
      CommandRunner runner = new CommandRunner(site, workspace, verbose);
      workspace.beforeRemoval(runner::abort);
      Tournament tournament = new Tournament(workspace, runner::run, contenders, rounds);
      for (Workload workload : plan) {
        comparisons.add(tournament.play(workload));
      }
    }
    Report result = new Report(environment, comparisons);
    TextReport.print(result, System.out);
    System.out.println("report: " + directory.write(result));
    return result.passed() ? ExitCode.OK : ExitCode.SOFTWARE;
  }

  private List<Contender> contenders(List<Workload> plan) {
    if (chosenContenders != null) {
      if (chosenContenders.isEmpty()) {
        throw new IllegalArgumentException("--of needs at least one name");
      }
      return List.copyOf(chosenContenders);
    }
    // A third contender would add half to what may be hours.
    return plan.get(0) instanceof BundledWorkload && !workloads.hasSeveralRunLengths()
        ? List.of(Contender.STOCK, Contender.SORTER, Contender.COLLECTOR)
        : List.of(Contender.STOCK, Contender.COLLECTOR);
  }

  private static String datedName() {
    return DateTimeFormatter.ofPattern("'bench-'yyyyMMdd-HHmmss")
        .format(ZonedDateTime.now(ZoneId.systemDefault()));
  }
}
