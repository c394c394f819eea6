package io.github.vmpowersort.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs the commands at a size that proves that they work, and says nothing of speed. */
class BenchmarksTest {
  @TempDir Path directory;
  private final StringWriter printed = new StringWriter();

  @Test
  void paperMeasuresMemoryAndCountsForEverySort() throws IOException {
    assertThat(run("paper memory counts --size 3000 --samples 1")).isZero();

    assertThat(Files.readAllLines(directory.resolve("memory.csv"))).hasSize(1 + 4 * 7);
    assertThat(Files.readAllLines(directory.resolve("counts.csv"))).hasSize(1 + 6 * 7);
    assertThat(directory.resolve("counts.svg")).content().contains("Comparisons an element");
  }

  @Test
  void paperTakesAllItsInputsIfTheTimeAllows() throws IOException {
    assertThat(run("paper counts --size 300 --of vm --minutes 600")).isZero();

    assertThat(Files.readAllLines(directory.resolve("counts.csv"))).hasSize(1 + 6 * 100);
  }

  @Test
  void paperFailsIfTheTimeAllowsNoInput() {
    assertThat(run("paper --minutes 1e-15")).isOne();

    assertThat(printed.toString()).contains("Give more --minutes");
  }

  @Test
  @Tag("slow")
  void paperTimesEachRunLength() throws IOException {
    assertThat(run("paper time --size 3000 --samples 2 --types ptr --of vm")).isZero();

    assertThat(Files.readAllLines(directory.resolve("time.csv"))).hasSize(1 + 6 * 2);
  }

  @Test
  @Tag("slow")
  void mapsideRunsAndChecksEveryContender() throws IOException {
    assertThat(run("mapside urls --scale 0.02 --rounds 1 -D mapreduce.task.io.sort.mb=2")).isZero();

    assertThat(Files.readAllLines(directory.resolve("mapside.csv"))).hasSize(1 + 4);
    assertThat(printed.toString()).contains("collector over stock", "collector over spark");
  }

  @Test
  @Tag("slow")
  void runlengthChartsEachLength() throws IOException {
    assertThat(run("runlength 1 1000 --scale 0.005 --rounds 1")).isZero();

    assertThat(Files.readAllLines(directory.resolve("runlength.csv"))).hasSize(1 + 2 * 2);
    assertThat(directory.resolve("runlength.svg")).content().contains("1,000", "collector");
  }

  @Test
  @Tag("slow")
  void mapsideRunsAndChecksBothOutputsOfTez() {
    assertThat(
            run(
                "mapside tez-urls --of tez,tez-powersort --scale 0.02 --rounds 1 -D tez.runtime.io.sort.mb=2"))
        .isZero();

    assertThat(printed.toString()).contains("tez-powersort over tez");
  }

  @Test
  @Tag("slow")
  void reducesideRunsEveryShuffleAndFindsThatTheyAgree() {
    assertThat(run("reduceside words --maps 3 --rounds 1 --scale 0.001")).isZero();

    assertThat(printed.toString()).contains("stock", "copying", "local", "words");
  }

  @ParameterizedTest
  @CsvSource({"avro", "hive", "hbase", "orc", "pig-group", "pig-order"})
  @Tag("slow")
  void bothSidesRunAndCheckTheKeysOfAFramework(String keys) {
    assertThat(run("mapside " + keys + " --of collector --scale 0.005 --rounds 1")).isZero();
    assertThat(run("reduceside " + keys + " --maps 3 --scale 0.002 --rounds 1")).isZero();
  }

  @ParameterizedTest
  @CsvSource({
    "mapside --rounds 0, --rounds",
    "mapside --scale NaN, --scale",
    "mapside nothing, nothing",
    "runlength 0, LENGTH",
    "runlength --of tez, --of",
    "reduceside --maps 0, --maps",
    "reduceside --scale 101, --scale",
    "paper --minutes 0, --minutes",
    "paper --size 0, --size"
  })
  void refusesBadOptionInOneLine(String command, String named) {
    assertThat(run(command)).isEqualTo(2);
    assertThat(printed.toString()).contains(named).hasLineCount(1);
  }

  private int run(String command) {
    PrintWriter writer = new PrintWriter(printed, true);
    List<String> arguments = new ArrayList<>(List.of(command.split(" ")));
    if (!command.startsWith("reduceside")) {
      arguments.add("--output=" + directory);
    }
    return Benchmarks.commandLine()
        .setOut(writer)
        .setErr(writer)
        .execute(arguments.toArray(String[]::new));
  }
}
