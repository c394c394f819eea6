package io.github.vmpowersort.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.vmpowersort.jobs.cli.PathArguments;
import io.github.vmpowersort.jobs.runner.Unsubmitted;
import io.github.vmpowersort.jobs.sort.SortTool;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import java.util.zip.InflaterInputStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.compress.ZStandardCodec;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.util.ReflectionUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CommandLineTest {
  private static final String COLLECTOR = "mapreduce.job.map.output.collector.class";
  private static final String SHUFFLE = "mapreduce.job.reduce.shuffle.consumer.plugin.class";

  @TempDir Path directory;

  @Test
  void endsWithASummary() throws IOException {
    Run run = Run.on(directory, "sort -u", "a\nb\nb");
    assertThat(run.result()).isEqualTo("a\nb\n");
    assertThat(run.out())
        .startsWith("sort: records in 3, records out 2, runs found 1, spills 0, time ")
        .contains("output: " + run.output());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          sort -R                                    | -R
          sort -nM                                   | do not go together
          sort -k1dn                                 | do not go together
          sort --sort=random                         | --sort=random
          sort -S much                               | much
          sort -T missing                            | missing: no such directory
          sort --parallel=0                          | --parallel
          sort -z --csv                              | -z
          sort --skip 1                              | --header
          sort -c -o file                            | do not go together
          sort --random-sort                         | --random-sort
          sort -k2,2R                                | the flag 'R'
          sort -k0                                   | count from 1
          sort -t ab                                 | single byte
          sort --reducers 0                          | --reducers
          sort --reducers many                       | many
          sort -Dmapreduce.job.reduces=0             | mapreduce.job.reduces
          sort -D oops                               | NAME=VALUE
          sort -conf missing.xml                     | missing.xml
          sort -Dmapreduce.task.io.sort.mb=-1        | mapreduce.task.io.sort.mb
          sort -Dmapreduce.task.io.sort.mb=big       | mapreduce.task.io.sort.mb
          sort -Dvmpowersort.input.line.maxbytes=0   | vmpowersort.input.line.maxbytes
          sort -Dvmpowersort.input.line.maxbytes=3   | in9: the line at offset 2
          wordcount missing.txt                      | missing.txt does not exist
          shuffle                                    | no job 'shuffle'
          """)
  void refusesInOneLineAndLeavesNoOutput(String command, String cause) throws IOException {
    Run run = Run.on(directory, command, "a\nlonger\n");
    assertThat(run.refusal()).contains(cause);
    assertThat(run.output()).doesNotExist();
  }

  @ParameterizedTest
  @ValueSource(strings = {"a b", "a%b", "a%20b", "a#b", "a?b"})
  void refusesAScratchPathThatHadoopCannotFindAgain(String name) throws IOException {
    Path scratch = directory.resolve(name);
    Run run = Run.on(directory, List.of("sort", "-Dmapreduce.cluster.local.dir=" + scratch), "a");
    assertThat(run.refusal()).contains("cannot work in " + scratch, "hadoop.tmp.dir");
    assertThat(run.output()).doesNotExist();
  }

  @Test
  void takesOtherPunctuationInTheScratchPath() throws IOException {
    String setting = "-Dmapreduce.cluster.local.dir=" + directory.resolve("a+b@c(1)");
    assertThat(Run.on(directory, List.of("sort", setting), "b\na").result()).isEqualTo("a\nb\n");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"-t=", "-st=", "-t =", "-t-", "-t -", "-t@", "-t'", "--field-separator=:"})
  void takesAnySeparator(String option) throws IOException {
    char separator = option.charAt(option.length() - 1);
    String first = "b" + separator + "1\n";
    String second = "a" + separator + "2\n";
    assertThat(Run.on(directory, "sort -k2 " + option, second + first).result())
        .isEqualTo(first + second);
  }

  @ParameterizedTest
  @ValueSource(strings = {"-t ", "-t\t", "-st ", "--field-separator= ", "--field-separator=="})
  void takesABlankSeparatorThatIsAttached(String option) throws IOException {
    String text = "a_2\nb_1\n".replace('_', option.charAt(option.length() - 1));
    assertThat(Run.on(directory, List.of("sort", "-k2", option), text).result())
        .isEqualTo(text.substring(4) + text.substring(0, 4));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"sort -fs", "sort -f -fs file:///", "-fs local sort -sf", "-Dx=y sort --ignore-c"})
  void tellsGnusFlagsFromHadoopsFileSystem(String command) throws IOException {
    assertThat(Run.on(directory, command, "B\na\nb\n").result()).isEqualTo("a\nB\nb\n");
  }

  @Test
  void takesNamesThatLookLikeVariables() throws IOException {
    Path first = Files.writeString(directory.resolve("plain"), "b\n");
    Path second = Files.writeString(directory.resolve("${user.name}.txt"), "a\n");
    Run run =
        Run.of(
            List.of("sort", first.toString(), second.toString()),
            directory.resolve("${user.name}"));
    assertThat(run.result()).isEqualTo("a\nb\n");
  }

  @Test
  void matchesNamesWithColons() throws IOException {
    Files.createDirectory(directory.resolve("d:1"));
    Files.writeString(directory.resolve("d:1/a:b.txt"), "b\na\n");
    assertThat(Run.of(List.of("sort", directory + "/d*/*.txt"), directory.resolve("out")).result())
        .isEqualTo("a\nb\n");
  }

  @Test
  void removesIntermediateDataAfterAFailedMap() throws IOException {
    Run run = Run.on(directory, "sort -Dvmpowersort.input.line.maxbytes=3", "a\n", "longer\n");
    assertThat(run.refusal()).contains("in8");
    try (Stream<Path> left = Files.walk(run.output().resolveSibling("scratch/mapred/local"))) {
      assertThat(left).noneMatch(Files::isRegularFile);
    }
  }

  @Test
  void leavesAnExistingOutputAlone() throws IOException {
    Path file = Files.writeString(directory.resolve("file"), "b\na\n");
    assertThat(Run.of(List.of("sort", file.toString()), file).refusal())
        .isEqualTo("sort: output " + file + " already exists");
    assertThat(file).hasContent("b\na\n");
  }

  @Test
  void takesAnyFileName() throws IOException {
    Path input = Files.writeString(directory.resolve("_12:30 [a],b%20*.txt"), "b\na\n");
    Run run = Run.of(List.of("sort", input.toString()), directory.resolve("out 12:31,%41"));
    assertThat(run.result()).isEqualTo("a\nb\n");
  }

  @Test
  void compressesOutputWhenAsked() throws IOException {
    Run run = Run.on(directory, "sort -Dmapreduce.output.fileoutputformat.compress=true", "b\na");
    try (InputStream part = new InflaterInputStream(Files.newInputStream(run.parts().get(0)))) {
      assertThat(part).hasContent("a\nb\n");
    }
  }

  @Test
  @EnabledIf("org.apache.hadoop.io.compress.ZStandardCodec#isNativeCodeLoaded")
  void zstandardKeepsOutputThatDoesNotCompress() throws IOException {
    byte[] line = new byte[24 << 20];
    new Random(1).nextBytes(line);
    for (int i = 0; i < line.length; i++) {
      line[i] = i == 0 || line[i] == '\n' || line[i] == '\r' ? (byte) 'x' : line[i];
    }
    line[line.length - 1] = '\n';
    Path input = Files.write(directory.resolve("noise"), line);

    Run run =
        Run.of(
            List.of(
                "sort",
                "-Dmapreduce.output.fileoutputformat.compress=true",
                "-Dmapreduce.output.fileoutputformat.compress.codec="
                    + ZStandardCodec.class.getName(),
                input.toString()),
            directory.resolve("out"));

    ZStandardCodec codec = ReflectionUtils.newInstance(ZStandardCodec.class, new Configuration());
    try (InputStream part = codec.createInputStream(Files.newInputStream(run.parts().get(0)))) {
      assertThat(Arrays.mismatch(part.readAllBytes(), line)).isEqualTo(-1);
    }
  }

  private Configuration settingsOfJob(String name, String value) throws IOException {
    Configuration settings = new Configuration();
    settings.set(name, value);
    Job job =
        Unsubmitted.job(
            new SortTool(),
            settings,
            List.of(),
            List.of(PathArguments.parse(directory.toString())),
            PathArguments.parse(directory.resolve("out").toString()));
    return job.getConfiguration();
  }

  @Test
  void letsTheUsersChoiceOfPlugInWin() throws IOException {
    assertThat(settingsOfJob(COLLECTOR, "Mine").get(COLLECTOR)).isEqualTo("Mine");
    assertThat(settingsOfJob(COLLECTOR, "Mine").get(SHUFFLE)).endsWith("PowersortShuffle");
    assertThat(settingsOfJob(SHUFFLE, "Mine").get(SHUFFLE)).isEqualTo("Mine");
    assertThat(settingsOfJob(SHUFFLE, "Mine").get(COLLECTOR)).endsWith("PowersortCollector");
    assertThat(settingsOfJob("map.sort.class", "Mine").get(COLLECTOR)).endsWith("MapOutputBuffer");
  }

  @Test
  void runsAMapOnEachCore() throws IOException {
    assertThat(
            settingsOfJob("mapreduce.task.io.sort.mb", "1")
                .getInt("mapreduce.local.map.tasks.maximum", 1))
        .isEqualTo(Runtime.getRuntime().availableProcessors());
  }
}
