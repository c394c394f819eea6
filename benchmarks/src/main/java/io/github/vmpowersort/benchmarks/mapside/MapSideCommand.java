package io.github.vmpowersort.benchmarks.mapside;

import io.github.vmpowersort.benchmarks.options.OutputOption;
import io.github.vmpowersort.benchmarks.options.TaskOptions;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code vm-powersort mapside}: the rounds of each workload, then the report. */
@Command(
    name = "mapside",
    sortOptions = false,
    description = {
      "Times one map task's sort, from init to close, in a fresh JVM, and checks its output.",
      "Everything at full scale takes most of an hour, most of it in stock Hadoop."
    })
public final class MapSideCommand implements Callable<Integer> {
  @SuppressWarnings("NullAway.Init") // Set by picocli.
  @Spec
  private CommandSpec spec;

  @Parameters(paramLabel = "WORKLOAD", description = "${COMPLETION-CANDIDATES}. Default: all.")
  private Set<Workload> workloads = EnumSet.allOf(Workload.class);

  @Option(
      names = "--of",
      split = ",",
      paramLabel = "NAME",
      description = {
        "Any of ${COMPLETION-CANDIDATES}. Ratios are to the first.",
        "Default: all but those of Tez, which alone run the tez- workloads."
      })
  private Set<Contender> contenders = EnumSet.range(Contender.STOCK, Contender.SPARK);

  @Mixin private TaskOptions task = new TaskOptions();

  @Option(names = "--no-check", description = "Does not read back the first round's output.")
  private boolean unchecked;

  @Option(names = "-D", paramLabel = "NAME=VALUE", description = "A job setting, for all.")
  private Map<String, String> settings = new LinkedHashMap<>();

  @Mixin private OutputOption output = new OutputOption();

  @Override
  public Integer call() throws IOException, InterruptedException {
    task.check(spec.commandLine());
    Path directory = output.createDirectory();
    PrintWriter out = spec.commandLine().getOut();
    TaskJvm jvm = new TaskJvm(task.scale(), Workload.USUAL_RUN_LENGTH, task.jvmOptions(), settings);
    Results results = new Results(List.copyOf(contenders));
    MapSideReport report = new MapSideReport(results);
    report.printHeader(out);
    for (Workload workload : workloads) {
      List<Contender> order = new ArrayList<>(contenders);
      order.removeIf(contender -> !contender.canRun(workload));
      for (int round = 0; round < task.rounds(); round++) {
        for (Contender contender : order) {
          results.add(
              workload, contender, jvm.measure(workload, contender, round == 0 && !unchecked));
        }
        Collections.reverse(order);
      }
      report.printRows(workload, out);
    }
    report.printMeans(out);
    report.writeCsv(directory.resolve("mapside.csv"));
    report.writeChart(directory.resolve("mapside.svg"));
    out.println("Wrote mapside.csv and mapside.svg to " + directory);
    return 0;
  }
}
