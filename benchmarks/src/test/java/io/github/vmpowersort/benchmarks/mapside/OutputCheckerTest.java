package io.github.vmpowersort.benchmarks.mapside;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import org.apache.hadoop.io.DataInputBuffer;
import org.apache.hadoop.mapred.JobConf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OutputCheckerTest {
  private static final long[] KEYS = {7, 3, 7, 5};

  @Test
  void acceptsTheStableOrder() {
    assertThatCode(() -> check(true, "3:1 5:3 7:0 7:2")).doesNotThrowAnyException();
  }

  @Test
  void acceptsAnyOrderOfEqualKeysFromAnUnstableSort() {
    assertThatCode(() -> check(false, "3:1 5:3 7:2 7:0")).doesNotThrowAnyException();
  }

  @ParameterizedTest
  @CsvSource({
    "5:3 3:1 7:0 7:2, out of order",
    "3:1 5:3 7:2 7:0, changed places",
    "3:1 5:3 7:0, lost",
    "3:1 5:3 7:0 7:0, doubled",
    "3:3 5:1 7:0 7:2, changed"
  })
  void refusesAnythingElse(String output, String complaint) {
    assertThatThrownBy(() -> check(true, output)).hasMessageContaining(complaint);
  }

  private static void check(boolean stable, String output) throws IOException {
    Records input = new Records(KEYS.length, Records.longs(KEYS), Records.longPositions());
    JobConf job = TaskJvm.jobFor(Workload.ONE_PARTITION, input, Path.of("unused"));
    OutputChecker checker = new OutputChecker(input, job, stable);
    for (String record : output.split(" ")) {
      String[] fields = record.split(":");
      checker.accept(0, serialized(fields[0]), serialized(fields[1]));
    }
    checker.finish();
  }

  private static DataInputBuffer serialized(String number) {
    DataInputBuffer bytes = new DataInputBuffer();
    bytes.reset(ByteBuffer.allocate(8).putLong(Long.parseLong(number)).array(), 8);
    return bytes;
  }
}
