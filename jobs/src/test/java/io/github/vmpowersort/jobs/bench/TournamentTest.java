package io.github.vmpowersort.jobs.bench;

import static io.github.vmpowersort.jobs.bench.probe.Contender.COLLECTOR;
import static io.github.vmpowersort.jobs.bench.probe.Contender.STOCK;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.vmpowersort.jobs.bench.probe.Contender;
import io.github.vmpowersort.jobs.cli.PathArguments;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TournamentTest {
  private static final Workload COMMAND = new CommandWorkload(List.of("mine"));
  private static final Workload SORT =
      BundledWorkload.onFiles(BundledJob.SORT, List.of(), List.of(), "nothing");

  @TempDir Path directory;

  @Test
  void orderOfContendersAlternates() throws Exception {
    Report report = play(COMMAND, "a", "a", "a", "a");

    assertThat(turns(report, STOCK)).containsExactly(1.0, 4.0);
    assertThat(turns(report, COLLECTOR)).containsExactly(2.0, 3.0);
    assertThat(directory).isEmptyDirectory();
  }

  @Test
  void differingOutputOfAnyRoundFails() throws Exception {
    Report report = play(COMMAND, "a\n", "a\n", "a\nb\n", "a\n");

    assertThat(report.passed()).isFalse();
    assertThat(report.summary())
        .startsWith("The outputs DIFFER: {out}/part-r-* has 2 records, not 1.");
  }

  @Test
  void anotherOrderPassesForAUsersJobButNotForOurSort() throws Exception {
    String[] outputs = {"a\nb\n", "b\na\n", "a\nb\n", "a\nb\n"};

    assertThat(play(COMMAND, outputs).summary()).startsWith("All outputs agree, apart from");
    assertThat(play(SORT, outputs).passed()).isFalse();
  }

  @Test
  void jobThatDiffersFromItselfBlamesNoContender() throws Exception {
    Report report = play(COMMAND, "1", "2", "3", "4");

    assertThat(report.passed()).isTrue();
    assertThat(report.comparisons().get(0).agreement(COLLECTOR))
        .hasToString("cannot tell: the rounds of stock differ from each other");
    assertThat(play(SORT, "1", "2", "3", "4").passed()).isFalse();
  }

  private static List<Double> turns(Report report, Contender contender) {
    return report.comparisons().get(0).rounds().of(contender).stream()
        .map(one -> one.get(Metric.JOB_SECONDS))
        .toList();
  }

  /** Two rounds of runs that write these outputs, and report their turn as their time. */
  private Report play(Workload workload, String... outputs) throws Exception {
    try (Workspace workspace =
        new Workspace(new Configuration(), PathArguments.parse(directory.toString()))) {
      Path output = Path.of(workspace.output().toUri());
      AtomicInteger turn = new AtomicInteger();
      Tournament.Runner runner =
          (ignored, contender) -> {
            // Either call fails if an earlier run's files are still there.
            Files.createDirectory(output.resolveSibling("out-step1"));
            Files.writeString(
                Files.createDirectory(output).resolve("part-r-00000"), outputs[turn.get()]);
            return Records.taking(contender, turn.incrementAndGet());
          };
      Tournament tournament = new Tournament(workspace, runner, List.of(STOCK, COLLECTOR), 2);
      return new Report(Map.of(), List.of(tournament.play(workload)));
    }
  }
}
