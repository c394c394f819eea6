package io.github.vmpowersort.jobs.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.vmpowersort.jobs.cli.PathArguments;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TournamentTest {
  @TempDir Path directory;

  @Test
  void orderOfContendersAlternates() throws Exception {
    Comparison comparison = play(BundledJob.SORT, "a", "a", "a", "a");

    assertThat(turns(comparison, Contender.STOCK)).containsExactly(1.0, 4.0);
    assertThat(turns(comparison, Contender.COLLECTOR)).containsExactly(2.0, 3.0);
  }

  @Test
  void differingOutputOfAnyRoundFailsAndLeavesNothing() {
    assertThatThrownBy(() -> play(BundledJob.SORT, "a\nb\n", "a\nb\n", "b\na\n"))
        .hasMessageContaining("outputs of sort differ")
        .hasMessageContaining("collector in round 2");
    assertThat(directory).isEmptyDirectory();
  }

  @Test
  void terasortMayOrderEqualKeysEitherWay() throws Exception {
    String one = tera('a', 'x') + tera('a', 'y');
    String other = tera('a', 'y') + tera('a', 'x');

    assertThat(play(BundledJob.TERASORT, one, other, other, one).contenders()).hasSize(2);
  }

  @Test
  void terasortMayNeitherReorderKeysNorTradeValues() {
    String right = tera('a', 'x') + tera('b', 'y');
    for (String wrong : List.of(tera('b', 'y') + tera('a', 'x'), tera('a', 'y') + tera('b', 'x'))) {
      assertThatThrownBy(() -> play(BundledJob.TERASORT, right, wrong))
          .hasMessageContaining("differ");
    }
  }

  private static String tera(char key, char value) {
    return String.valueOf(key).repeat(10) + String.valueOf(value).repeat(90);
  }

  private static List<Double> turns(Comparison comparison, Contender contender) {
    return comparison.rounds(contender).stream().map(one -> one.get(Metric.JOB_SECONDS)).toList();
  }

  /** Two rounds of runs that write these outputs, and report their turn as their time. */
  private Comparison play(BundledJob job, String... outputs) throws Exception {
    try (Workspace workspace =
        new Workspace(new Configuration(), PathArguments.parse(directory.toString()))) {
      Path output = Path.of(workspace.resolve("output").toUri());
      TrialRunner runner =
          new TrialRunner() {
            private int turn;

            @Override
            public Measurement run(Trial trial) throws IOException {
              Files.writeString(
                  Files.createDirectory(output).resolve("part-r-00000"), outputs[turn++]);
              return ReportsTest.taking(turn);
            }

            @Override
            public void abort() {}
          };
      return new Tournament(workspace, runner, List.of(Contender.STOCK, Contender.COLLECTOR), 2)
          .onFiles(job, List.of(), "nothing");
    }
  }
}
