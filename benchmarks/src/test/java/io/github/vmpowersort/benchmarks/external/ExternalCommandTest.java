package io.github.vmpowersort.benchmarks.external;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;

/** Runs the command at a size that proves that it works, and says nothing of speed. */
class ExternalCommandTest {
  @Test
  void runsAndChecksEveryContender() {
    StringWriter printed = new StringWriter();
    CommandLine command =
        new CommandLine(new ExternalCommand()).setOut(new PrintWriter(printed, true));

    assertThat(command.execute("--scale=0.002", "--rounds=1")).isZero();
    assertThat(printed.toString()).contains("ours", "threads", "lucene");
  }

  @Test
  void theCheckFindsEqualKeysOutOfOrderAndAMissingRecord() throws IOException {
    Records records = new Records(100);
    List<byte[]> sorted =
        IntStream.range(0, 100)
            .mapToObj(number -> records.make(number).clone())
            .sorted(Arrays::compareUnsigned)
            .toList();
    assertThat(sorted.get(0)).startsWith(Arrays.copyOf(sorted.get(1), Records.KEY_BYTES));

    records.check(sorted.get(1), 0, Records.BYTES);

    assertThatIOException().isThrownBy(() -> records.check(sorted.get(0), 0, Records.BYTES));
    assertThatIOException().isThrownBy(records::checkThatAllCameBack);
  }
}
