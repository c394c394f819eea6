package io.github.vmpowersort.benchmarks.reduceside;

import io.github.vmpowersort.benchmarks.options.TaskOptions;
import io.github.vmpowersort.benchmarks.report.Table;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import org.apache.hadoop.fs.FileUtil;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code vm-powersort reduceside}: the rounds of each workload, then their means. */
@Command(
    name = "reduceside",
    sortOptions = false,
    description = "Times one reduce task in a fresh JVM, and checks that all shuffles agree.")
public final class ReduceSideCommand implements Callable<Integer> {
  @SuppressWarnings("NullAway.Init") // Set by picocli.
  @Spec
  private CommandSpec spec;

  @Parameters(paramLabel = "WORKLOAD", description = "${COMPLETION-CANDIDATES}. Default: all.")
  private Set<MapOutputs> workloads = EnumSet.allOf(MapOutputs.class);

  @Option(names = "--maps", paramLabel = "N", description = "Default: ${DEFAULT-VALUE}.")
  private int maps = 32;

  @Mixin private TaskOptions task = new TaskOptions();

  @Option(names = "--compress", description = "Compresses map output with the default codec.")
  private boolean compress;

  @Override
  public Integer call() throws IOException, InterruptedException {
    task.check(spec.commandLine());
    if (maps < 1) {
      throw new ParameterException(spec.commandLine(), "--maps must be at least 1");
    }
    Table wall = new Table("Wall seconds", "shuffle");
    Table cpu = new Table("CPU seconds", "shuffle");
    for (MapOutputs workload : workloads) {
      Path directory = Files.createTempDirectory("vm-powersort-reduceside");
      try {
        workload.write(directory, maps, task.scale(), compress);
        measure(
            workload,
            new ReduceJvm(workload, directory, maps, compress, task.jvmOptions()),
            wall,
            cpu);
      } finally {
        FileUtil.fullyDelete(directory.toFile());
      }
    }
    PrintWriter out = spec.commandLine().getOut();
    wall.print(out, "%.2f");
    cpu.print(out, "%.2f");
    return 0;
  }

  private void measure(MapOutputs workload, ReduceJvm jvm, Table wall, Table cpu)
      throws IOException, InterruptedException {
    List<Contender> order = new ArrayList<>(List.of(Contender.values()));
    Set<Long> digests = new HashSet<>();
    for (int round = 0; round < task.rounds(); round++) {
      for (Contender contender : order) {
        ReduceJvm.Result result = jvm.measure(contender);
        wall.add(workload, contender, result.wallSeconds());
        cpu.add(workload, contender, result.cpuSeconds());
        digests.add(result.digest());
      }
      Collections.reverse(order);
    }
    if (digests.size() != 1) {
      throw new IOException("the shuffles gave the reducer different input on " + workload);
    }
  }
}
