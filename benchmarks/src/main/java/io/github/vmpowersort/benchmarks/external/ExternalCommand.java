package io.github.vmpowersort.benchmarks.external;

import io.github.vmpowersort.ExternalSorter;
import io.github.vmpowersort.benchmarks.external.SortJvm.Contender;
import io.github.vmpowersort.benchmarks.options.TaskOptions;
import io.github.vmpowersort.benchmarks.report.Table;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import org.apache.hadoop.fs.FileUtil;
import org.apache.lucene.util.OfflineSorter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code vm-powersort external}: alternating rounds of each sorter, then their means. */
@Command(
    name = "external",
    sortOptions = false,
    description = {
      "Times ExternalSorter, without and with threads, beside Lucene's OfflineSorter.",
      "Each sorts 8 million records of 52 bytes in 64 MB, in a fresh JVM with -Xmx96m."
    })
public final class ExternalCommand implements Callable<Integer> {
  private static final int RECORDS = 8_000_000;

  @SuppressWarnings("NullAway.Init") // Set by picocli.
  @Spec
  private CommandSpec spec;

  @Mixin private TaskOptions task = new TaskOptions();

  @Override
  public Integer call() throws IOException, InterruptedException, URISyntaxException {
    task.check(spec.commandLine());
    Table seconds = new Table("Seconds", "clock");
    Table lucene = new Table("Seconds in OfflineSorter.sort alone", "clock");
    List<Contender> order = new ArrayList<>(List.of(Contender.values()));
    for (int round = 0; round < task.rounds(); round++) {
      for (Contender contender : order) {
        double[] result = measure(contender);
        seconds.add(contender, "wall", result[0]);
        seconds.add(contender, "CPU", result[1]);
        if (contender == Contender.LUCENE) {
          lucene.add(contender, "wall", result[2]);
        }
      }
      Collections.reverse(order);
    }
    PrintWriter out = spec.commandLine().getOut();
    seconds.print(out, "%.2f");
    lucene.print(out, "%.2f");
    return 0;
  }

  private double[] measure(Contender contender)
      throws IOException, InterruptedException, URISyntaxException {
    Class<?> sorter = contender == Contender.LUCENE ? OfflineSorter.class : ExternalSorter.class;
    Path scratch = Files.createTempDirectory("vm-powersort-external");
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.add("-Xmx96m");
    command.addAll(task.jvmOptions());
    command.addAll(List.of("-cp", jarOf(SortJvm.class) + File.pathSeparator + jarOf(sorter)));
    command.addAll(List.of(SortJvm.class.getName(), contender.name()));
    command.addAll(List.of("" + Math.round(RECORDS * task.scale()), scratch.toString()));
    try {
      if (new ProcessBuilder(command).inheritIO().start().waitFor() != 0) {
        throw new IOException(contender + " failed");
      }
      return Arrays.stream(Files.readString(scratch.resolve(SortJvm.RESULT_FILE)).split(" ", -1))
          .mapToDouble(Double::parseDouble)
          .toArray();
    } finally {
      FileUtil.fullyDelete(scratch.toFile());
    }
  }

  private static Path jarOf(Class<?> type) throws URISyntaxException {
    return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
  }
}
