package io.github.vmpowersort.benchmarks.reduceside;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;

class ReduceSideCommandTest {
  @Test
  @Tag("slow")
  void runsEveryShuffleAndFindsThatTheyAgree() {
    StringWriter printed = new StringWriter();
    CommandLine command = new CommandLine(new ReduceSideCommand()).setOut(new PrintWriter(printed));

    assertThat(command.execute("words --maps 3 --rounds 1 --scale 0.001".split(" "))).isZero();

    assertThat(printed.toString()).contains("stock", "copying", "local", "words");
  }
}
