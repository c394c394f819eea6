package io.github.vmpowersort.benchmarks.mapside;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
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
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code vm-powersort mapside}: the rounds of each workload, then the report. */
@Command(
    name = "mapside",
    sortOptions = false,
    description = {
      "Times one map task's sort, from init to close, in a fresh JVM, and checks its output.",
      "Everything at full scale takes about half an hour, most of it in stock Hadoop."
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
      description = "Any of ${COMPLETION-CANDIDATES}. Ratios are to the first. Default: all.")
  private Set<Contender> contenders = EnumSet.allOf(Contender.class);

  @Option(names = "--rounds", paramLabel = "N", description = "Default: ${DEFAULT-VALUE}.")
  private int rounds = 3;

  @Option(names = "--scale", paramLabel = "X", description = "Multiplies the number of records.")
  private double scale = 1;

  @Option(names = "--no-check", description = "Does not read back the first round's output.")
  private boolean unchecked;

  @Option(names = "-D", paramLabel = "NAME=VALUE", description = "A job setting, for all.")
  private Map<String, String> settings = new LinkedHashMap<>();

  @Option(names = "-J", paramLabel = "OPTION", description = "A JVM option, as in -J-Xmx2g.")
  private List<String> jvmOptions = new ArrayList<>();

  @Option(
      names = "--output",
      paramLabel = "DIR",
      description = "Where mapside.csv and mapside.svg go. Default: ${DEFAULT-VALUE}.")
  private Path output = Path.of(System.getProperty("vmpowersort.results", "."));

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (rounds < 1 || !(scale > 0 && scale <= 100)) {
      throw new ParameterException(
          spec.commandLine(), "--rounds must be at least 1, and --scale above 0 and at most 100");
    }
    Files.createDirectories(output);
    PrintWriter out = spec.commandLine().getOut();
    TaskJvm jvm = new TaskJvm(scale, jvmOptions, settings);
    Results results = new Results(List.copyOf(contenders));
    MapSideReport report = new MapSideReport(results);
    report.printHeader(out);
    for (Workload workload : workloads) {
      List<Contender> order = new ArrayList<>(contenders);
      order.removeIf(contender -> !contender.canRun(workload));
      for (int round = 0; round < rounds; round++) {
        for (Contender contender : order) {
          results.add(
              workload, contender, jvm.measure(workload, contender, round == 0 && !unchecked));
        }
        Collections.reverse(order);
      }
      report.printRows(workload, out);
    }
    report.printMeans(out);
    report.writeCsv(output.resolve("mapside.csv"));
    report.writeChart(output.resolve("mapside.svg"));
    out.println("Wrote mapside.csv and mapside.svg to " + output);
    return 0;
  }
}
