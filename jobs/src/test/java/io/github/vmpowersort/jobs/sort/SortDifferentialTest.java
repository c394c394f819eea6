package io.github.vmpowersort.jobs.sort;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.vmpowersort.jobs.Run;
import io.github.vmpowersort.jobs.sort.SortOracle.Key;
import io.github.vmpowersort.jobs.sort.SortOracle.Position;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Compares {@code sort} with an oracle, and both with GNU sort where the machine has it. */
class SortDifferentialTest {
  /** Without 0x80, which some releases of GNU sort skip in a number as if it grouped digits. */
  private static final List<String> PIECES =
      List.of(
          "",
          " ",
          "  ",
          "\t",
          ",",
          ",",
          ":",
          "-",
          ".",
          "0",
          "00",
          "1",
          "-1",
          "1.50",
          "1.5",
          "-.5",
          "10",
          "9",
          "+3",
          "1e3",
          "a",
          "ab",
          "B",
          "\0",
          "\1",
          "\351",
          "\377",
          "12345678901234567890123");

  private static final boolean HAS_GNU_SORT = hasGnuSort();

  @TempDir Path directory;

  private static boolean hasGnuSort() {
    try {
      Process sort = new ProcessBuilder("sort", "--version").start();
      sort.getOutputStream().close();
      return new String(sort.getInputStream().readAllBytes(), ISO_8859_1).contains("GNU coreutils");
    } catch (IOException e) {
      return false;
    }
  }

  private String gnuSort(SortOracle options, List<String> lines) throws Exception {
    Path input = Files.write(directory.resolve("gnu"), lines, ISO_8859_1);
    List<String> command = new ArrayList<>(List.of("sort", input.toString()));
    command.addAll(1, options.flags());
    ProcessBuilder builder = new ProcessBuilder(command);
    builder.environment().put("LC_ALL", "C");
    Process sort = builder.start();
    String output = new String(sort.getInputStream().readAllBytes(), ISO_8859_1);
    assertThat(sort.waitFor()).isZero();
    return output;
  }

  private static <T> T pick(SplittableRandom random, List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private static Position position(SplittableRandom random) {
    String flags = pick(random, List.of("", "", "", "", "b", "n", "n", "r", "nr", "br"));
    return new Position(random.nextInt(1, 4), Math.max(0, random.nextInt(-4, 4)), flags);
  }

  private static SortOracle options(SplittableRandom random) {
    List<Key> keys = new ArrayList<>();
    for (int count = random.nextInt(4); count > 0; count--) {
      Position end = random.nextInt(4) == 0 ? new Position(0, 0, "") : position(random);
      keys.add(new Key(position(random), end));
    }
    return new SortOracle(
        pick(random, List.of("", "", ",", ",", " ", "\t", ".")),
        keys,
        random.nextInt(3) == 0,
        random.nextInt(3) == 0,
        random.nextInt(4) == 0);
  }

  private static List<String> lines(SplittableRandom random, int count) {
    List<String> lines = new ArrayList<>();
    while (lines.size() < count) {
      Stream<String> pieces = Stream.generate(() -> pick(random, PIECES));
      String line = String.join("", pieces.limit(random.nextInt(12)).toList());
      // Such a line would make the first of a file look like UTF-16.
      if (!line.startsWith("\377")) {
        lines.add(line);
      }
    }
    return lines;
  }

  private void compareJob(int seed) throws Exception {
    SplittableRandom random = new SplittableRandom(seed);
    SortOracle options = options(random);
    List<String> lines = lines(random, 1_500);
    int cut = random.nextInt(lines.size());
    List<String> command = new ArrayList<>(List.of("sort", "--reducers=" + random.nextInt(1, 5)));
    command.addAll(options.flags());
    command.add("-Dmapreduce.input.fileinputformat.split.maxsize=" + random.nextInt(3_000, 20_000));
    command.add("-Dmapreduce.task.io.sort.factor=" + random.nextInt(2, 5));
    String output =
        Run.on(directory, command, text(lines.subList(0, cut)), text(lines.subList(cut, 1_500)))
            .result();
    assertThat(output).as("seed %d: %s", seed, command).isEqualTo(options.sort(lines));
    if (HAS_GNU_SORT) {
      assertThat(output).as("seed %d: %s", seed, command).isEqualTo(gnuSort(options, lines));
    }
  }

  private static String text(List<String> lines) {
    return String.join("", lines.stream().map(line -> line + "\n").toList());
  }

  @Test
  void jobAgreesOverFlagsSplitsAndReducers() throws Exception {
    for (int seed = 0; seed < 12; seed++) {
      compareJob(seed);
    }
  }

  @Test
  @Tag("slow")
  void jobAgreesOverManyMoreSeeds() throws Exception {
    for (int seed = 12; seed < 100; seed++) {
      compareJob(seed);
    }
  }

  @Test
  void oracleAgreesWithGnuSort() throws Exception {
    assumeTrue(HAS_GNU_SORT, "GNU sort is not installed");
    for (int seed = 0; seed < 150; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      SortOracle options = options(random);
      List<String> lines = lines(random, 100);
      assertThat(options.sort(lines)).as("%s", options.flags()).isEqualTo(gnuSort(options, lines));
    }
  }

  @Test
  void keepsInputOrderThroughSpillsAndMergePasses() throws Exception {
    List<String> lines =
        IntStream.range(0, 120_000).mapToObj(i -> i * 7 % 5 + "," + "x".repeat(60) + i).toList();
    String command =
        "sort -t, -k1,1 --reducers 2 -Dmapreduce.task.io.sort.mb=1 -Dmapreduce.task.io.sort.factor=2"
            + " -Dmapreduce.input.fileinputformat.split.maxsize=2500000";
    Run run = Run.on(directory, command, text(lines));
    assertThat(run.out()).containsPattern("spills [1-9]");
    assertThat(run.result().lines().toList())
        .isEqualTo(lines.stream().sorted((a, b) -> a.charAt(0) - b.charAt(0)).toList());
  }
}
