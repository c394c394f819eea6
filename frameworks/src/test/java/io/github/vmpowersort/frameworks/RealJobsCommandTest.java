package io.github.vmpowersort.frameworks;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs the command at a size that proves that it works, and says nothing of speed. */
class RealJobsCommandTest {
  private final StringWriter printed = new StringWriter();

  @Test
  @Tag("slow")
  void printsTimesAndShares() {
    assertThat(run("hbase --scale 0.01")).isZero();
    assertThat(printed.toString()).containsPattern("hbase( +[\\d.]+x?){6}( +\\d+%){2}");
  }

  @ParameterizedTest
  @CsvSource({"--rounds 0, --rounds", "--scale NaN, --scale", "nothing, nothing"})
  void refusesBadOptionInOneLine(String command, String named) {
    assertThat(run(command)).isEqualTo(2);
    assertThat(printed.toString()).contains(named).hasLineCount(1);
  }

  private int run(String command) {
    PrintWriter writer = new PrintWriter(printed, true);
    return RealJobsCommand.commandLine().setOut(writer).setErr(writer).execute(command.split(" "));
  }
}
