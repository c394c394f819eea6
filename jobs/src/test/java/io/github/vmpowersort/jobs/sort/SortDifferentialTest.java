package io.github.vmpowersort.jobs.sort;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.vmpowersort.formats.KeyFields;
import io.github.vmpowersort.jobs.Run;
import io.github.vmpowersort.jobs.cli.CommandLines;
import io.github.vmpowersort.jobs.sort.SortOracle.Key;
import io.github.vmpowersort.jobs.sort.SortOracle.Position;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.io.Text;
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

  /** What each ordering is particular about. */
  private static final Map<String, List<String>> PIECES_BY_FLAG =
      Map.of(
          "g",
              split(
                  "1 0 . - + e E3 e-2 0x 0X1.8 p4 f inf Infinity e4932 e-4951 .1000000000000000000 5 9 \f"),
          "h", split("1 0 00 . .5 - 2000 K k M m G E Y x"),
          "M", split("jan JAN Feb mar May dec DECEMBER ju n l x"),
          "V", split(". . .. ~ - _ 0 00 1 9 10 a b Z .tar .gz .7z rc \351"),
          "d", split("a A b B _ - 1 \351 \1 \177 ~"));

  private static final List<String> FLAGS =
      split("b n n r nr br f fr d i di df bi g gr h hf hr M bM V V Vr Vf Vd Vi");

  /** Releases differ in -V for hidden files, and processors in the precision of -g. */
  private static final boolean HAS_GNU_SORT =
      gnuVersion().contains("(GNU coreutils) 9.1\n")
          && System.getProperty("os.arch").equals("amd64");

  @TempDir Path directory;

  private static List<String> split(String words) {
    return List.of(words.split(" "));
  }

  private static String gnuVersion() {
    try {
      Process sort = new ProcessBuilder("sort", "--version").start();
      sort.getOutputStream().close();
      return new String(sort.getInputStream().readAllBytes(), ISO_8859_1);
    } catch (IOException e) {
      return "";
    }
  }

  private String gnuSort(SortOracle options, List<String> lines) throws Exception {
    Path input =
        Files.writeString(directory.resolve("gnu"), text(lines, options.end()), ISO_8859_1);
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

  private static Position position(SplittableRandom random, String flags) {
    return new Position(random.nextInt(1, 4), Math.max(0, random.nextInt(-4, 4)), flags);
  }

  private static SortOracle options(SplittableRandom random) {
    List<Key> keys = new ArrayList<>();
    for (int count = random.nextInt(4); count > 0; count--) {
      String flags = random.nextBoolean() ? pick(random, FLAGS) : "";
      int cut = random.nextInt(flags.length() + 1);
      keys.add(
          random.nextInt(4) == 0
              ? new Key(position(random, flags), new Position(0, 0, ""))
              : new Key(
                  position(random, flags.substring(0, cut)),
                  position(random, flags.substring(cut))));
    }
    return new SortOracle(
        pick(random, List.of("", "", ",", ",", " ", "\t", ".")),
        keys,
        random.nextInt(4) == 0 ? "" : pick(random, FLAGS),
        random.nextInt(4) == 0,
        random.nextInt(5) == 0 ? '\0' : '\n');
  }

  private static List<String> lines(SplittableRandom random, int count, SortOracle options) {
    List<String> special = new ArrayList<>(List.of(" ", ",", "\rx"));
    String flags = String.join("", options.flags()).replaceAll("[fi]", "d");
    new TreeMap<>(PIECES_BY_FLAG)
        .forEach((flag, more) -> special.addAll(flags.contains(flag) ? more : List.of()));
    List<String> lines = new ArrayList<>();
    while (lines.size() < count) {
      List<String> choices = special.size() > 3 && random.nextInt(4) > 0 ? special : PIECES;
      Stream<String> pieces = Stream.generate(() -> pick(random, choices));
      String line = String.join("", pieces.limit(random.nextInt(12)).toList());
      // The first kind would make a file look like UTF-16. GNU sort has no fixed order for NaNs.
      if (!line.startsWith("\377") && !line.matches("(?is).*nan.*")) {
        lines.add(options.end() == 0 ? line.replace('\0', '\n') : line);
      }
    }
    return lines;
  }

  private void compareJob(int seed) throws Exception {
    SplittableRandom random = new SplittableRandom(seed);
    SortOracle options = options(random);
    List<String> lines = lines(random, 1_500, options);
    int cut = random.nextInt(lines.size());
    List<String> command = new ArrayList<>(List.of("sort", "--reducers=" + random.nextInt(1, 5)));
    command.addAll(options.flags());
    command.add("-Dmapreduce.input.fileinputformat.split.maxsize=" + random.nextInt(3_000, 20_000));
    command.add("-Dmapreduce.task.io.sort.factor=" + random.nextInt(2, 5));
    String output =
        Run.on(
                directory,
                command,
                text(lines.subList(0, cut), options.end()),
                text(lines.subList(cut, 1_500), options.end()))
            .result();
    assertThat(output).as("seed %d: %s", seed, command).isEqualTo(options.sort(lines));
    if (HAS_GNU_SORT) {
      assertThat(output).as("seed %d: %s", seed, command).isEqualTo(gnuSort(options, lines));
    }
  }

  private static String text(List<String> lines, char end) {
    return String.join("", lines.stream().map(line -> line + end).toList());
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

  /** Without a job for each, far more combinations of flags fit into a test. */
  @Test
  void keysAgreeOverManyFlags() throws Exception {
    for (int seed = 0; seed < 250; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      SortOracle options = options(random);
      List<String> lines = lines(random, 100, options);
      String sorted = sortByKeys(options, lines);
      assertThat(sorted).as("seed %d: %s", seed, options.flags()).isEqualTo(options.sort(lines));
      if (HAS_GNU_SORT) {
        assertThat(sorted)
            .as("seed %d: %s", seed, options.flags())
            .isEqualTo(gnuSort(options, lines));
      }
    }
  }

  private static String sortByKeys(SortOracle options, List<String> lines) {
    OrderOptions order = new OrderOptions();
    CommandLines.of(order)
        .parseArgs(
            Stream.concat(
                    options.flags().stream().filter(flag -> flag.startsWith("-k")),
                    options.global().chars().mapToObj(flag -> "-" + (char) flag))
                .toArray(String[]::new));
    List<String> keys = order.definitions(false, null);
    KeyFields fields =
        options.separator().isEmpty()
            ? KeyFields.separatedByBlanks(keys)
            : KeyFields.separatedBy((byte) options.separator().charAt(0), keys);
    Map<Text, String> linesByKey = new TreeMap<>();
    for (String line : lines) {
      Text key = new Text();
      fields.encode(line.getBytes(ISO_8859_1), 0, line.length(), key);
      linesByKey.merge(
          key, line + options.end(), (first, next) -> options.unique() ? first : first + next);
    }
    return String.join("", linesByKey.values());
  }

  @Test
  void putsNanBetweenTextAndNumbers() throws IOException {
    assertThat(Run.on(directory, "sort --sort=general-numeric", "-inf\nNaN\nx\n-nan\n").result())
        .isEqualTo("x\nNaN\n-nan\n-inf\n");
  }

  @Test
  void endsLinesAtACarriageReturnOnlyInAFileWithoutLineFeeds() throws IOException {
    String first = "c" + "\r.".repeat(5_000);
    String command = "sort -Dmapreduce.input.fileinputformat.split.maxsize=4000";
    assertThat(
            Run.on(directory, command, first + "\nb one\rtwo\n", "e\r\na\r\n", "f\rd\r").result())
        .isEqualTo("a\nb one\rtwo\n" + first + "\nd\ne\nf\n");
  }

  @Test
  void keepsInputOrderThroughSpillsAndMergePasses() throws Exception {
    List<String> lines =
        IntStream.range(0, 120_000).mapToObj(i -> i * 7 % 5 + "," + "x".repeat(60) + i).toList();
    String command =
        "sort -t, -k1,1 --reducers 2 -Dmapreduce.task.io.sort.mb=1 -Dmapreduce.task.io.sort.factor=2"
            + " -Dmapreduce.input.fileinputformat.split.maxsize=2500000";
    Run run = Run.on(directory, command, text(lines, '\n'));
    assertThat(run.out()).containsPattern("spills [1-9]");
    assertThat(run.result().lines().toList())
        .isEqualTo(lines.stream().sorted((a, b) -> a.charAt(0) - b.charAt(0)).toList());
  }
}
