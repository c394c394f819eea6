package io.github.vmpowersort.jobs.sort;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.vmpowersort.jobs.Main;
import io.github.vmpowersort.jobs.Run;
import io.github.vmpowersort.jobs.cli.PathArguments;
import io.github.vmpowersort.jobs.runner.Unsubmitted;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code sort} among other programs: streams, single files, checks and limits. */
class ShellTest {
  @TempDir Path directory;
  @TempDir Path scratch;
  private Path file;

  @BeforeEach
  void writeFile() throws IOException {
    file = Files.writeString(directory.resolve("in"), "b 1\nc 3\na 2\n");
  }

  private Run sort(String flags, Path... paths) {
    List<String> command = new ArrayList<>(List.of(("sort " + flags).split(" ")));
    List.of(paths).forEach(path -> command.add(path.toString()));
    return Run.exactly(command, scratch);
  }

  /** Only a JVM of its own has standard streams, and a heap, that a test can choose. */
  private ProcessBuilder newJvm(String... arguments) {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx128m",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                scratch + File.pathSeparator + System.getProperty("java.class.path"),
                Main.class.getName(),
                "sort",
                "-Dhadoop.tmp.dir=" + scratch));
    command.addAll(List.of(arguments));
    return new ProcessBuilder(command);
  }

  private Run sortInNewJvm(String input, String... arguments) throws Exception {
    File errors = directory.resolve("errors").toFile();
    Process sort = newJvm(arguments).redirectError(errors).start();
    try (OutputStream stream = sort.getOutputStream()) {
      stream.write(input.getBytes(ISO_8859_1));
    }
    String output = new String(sort.getInputStream().readAllBytes(), ISO_8859_1);
    return new Run(sort.waitFor(), output, Files.readString(errors.toPath()), directory);
  }

  @Test
  void filtersStandardInputAndLeavesNothing() throws Exception {
    Run run = sortInNewJvm("d 0\n\351 4", "-k2n", "--reducers=2", file.toString(), "-", "-");
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(run.out()).isEqualTo("d 0\nb 1\na 2\nc 3\n\351 4\n");
    assertThat(scratch.toFile().list()).noneMatch(name -> name.startsWith(".vm-powersort"));
  }

  @Test
  void namesAnUnclosedQuoteBeforeItFillsTheHeap() throws Exception {
    try (Writer text = Files.newBufferedWriter(file)) {
      text.write("a,b\n".repeat(2000) + "1,\"open\n");
      for (int megabyte = 0; megabyte < 90; megabyte++) {
        text.write("some,more\n".repeat(100_000));
      }
    }
    Run run = sortInNewJvm("", "--csv", file.toString(), "-");
    assertThat(run.status()).isOne();
    assertThat(run.err()).contains("in, line 2001", "quote is not closed").doesNotContain("\tat ");
  }

  @Test
  void replacesItsInputThroughALinkAndKeepsItsRights() throws IOException {
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-r-----"));
    Path link = Files.createSymbolicLink(directory.resolve("link"), file);
    Run run = sort("--reducers 3 -o", link, link);
    assertThat(run.out() + run.err()).isEmpty();
    assertThat(link).isSymbolicLink();
    assertThat(file).hasContent("a 2\nb 1\nc 3\n");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rw-r-----");
    assertThat(directory.toFile().list()).containsExactlyInAnyOrder("in", "link");
  }

  @Test
  void replacesAFileOnAnotherFileSystem() {
    String mount = "-Dfs.viewfs.mounttable.test.link./data=" + directory.toUri();
    Run run = sort(mount + " --output=viewfs://test/data/in viewfs://test/data/in");
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(file).hasContent("a 2\nb 1\nc 3\n");
    assertThat(directory.toFile().list()).containsExactly("in");
  }

  @Test
  void writesItsFileWhateverThePartFilesAreCalled() {
    Run run = sort("-Dmapreduce.output.basename=sorted -o", file, file);
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(file).hasContent("a 2\nb 1\nc 3\n");
  }

  @Test
  void writesPlainTextToARedirectedStreamWhereTheSiteCompressesOutput() throws Exception {
    Files.writeString(
        scratch.resolve("mapred-site.xml"),
        "<configuration><property><name>mapreduce.output.fileoutputformat.compress</name>"
            + "<value>true</value></property></configuration>");
    Path log = Files.writeString(directory.resolve("log"), "earlier\n");
    Process sort =
        newJvm("-o", "/dev/stdout", file.toString())
            .redirectOutput(Redirect.appendTo(log.toFile()))
            .start();
    assertThat(sort.waitFor()).isZero();
    assertThat(log).hasContent("earlier\na 2\nb 1\nc 3\n");
  }

  @Test
  void leavesTheFileAloneIfTheJobFails() {
    assertThat(sort("-Dvmpowersort.input.line.maxbytes=2 -o", file, file).refusal())
        .contains("longer");
    assertThat(file).hasContent("b 1\nc 3\na 2\n");
    assertThat(directory.toFile().list()).containsExactly("in");
  }

  @Test
  void refusesAFileThatItCouldNotWrite() {
    assertThat(sort("-o", directory, file).refusal()).contains("is a directory");
    assertThat(sort("-o", directory.resolve("no/out"), file).refusal()).contains("does not exist");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          -c                     | 1 | :3: disorder: a 2
          --check -r             | 1 | :2: disorder: c 3
          -C                     | 1 |
          --check=quiet          | 1 |
          -c -k3                 | 0 |
          -cu -k3                | 1 | :2: disorder: c 3
          -cr --header           | 0 |
          -c --csv               | 1 | :3: disorder: a 2
          -cr --csv --header     | 0 |
          -c missing             | 2 | does not exist
          -c unknown:/in         | 2 | "unknown"
          """)
  void checksTheOrder(String flags, int status, String message) {
    Run run = sort(flags, file);
    assertThat(run.status()).as(run.err()).isEqualTo(status);
    assertThat(run.out()).isEmpty();
    assertThat(run.err().strip()).endsWith(message == null ? "" : message);
    assertThat(run.err().isEmpty()).isEqualTo(message == null);
  }

  @Test
  void checksAcrossFiles() throws IOException {
    Path first = Files.writeString(directory.resolve("first"), "a\nz\n");
    assertThat(sort("-c", first, file).err().strip())
        .isEqualTo("sort: " + file + ":1: disorder: b 1");
  }

  @Test
  void spillsWithinTheBufferToTheDirectoriesGiven() throws IOException {
    List<String> lines =
        IntStream.range(0, 100_000).mapToObj(i -> i * 7919 % 100_000 + "x".repeat(40)).toList();
    Files.write(file, lines);
    Path first = Files.createDirectory(directory.resolve("first"));
    Path second = Files.createDirectory(directory.resolve("second"));
    List.of(first, second).forEach(unused -> unused.toFile().setLastModified(0));
    Path output = directory.resolve("out");
    Run run = sort("-S 1M --parallel=1 -T " + first + " -T", second, file, output);
    assertThat(run.out()).as(run.err()).containsPattern("spills [1-9]");
    assertThat(Files.readAllLines(output.resolve("part-r-00000")))
        .isEqualTo(lines.stream().sorted().toList());
    assertThat(List.of(first, second)).allSatisfy(used -> assertThat(used).isEmptyDirectory());
    assertThat(List.of(first, second)).noneMatch(used -> used.toFile().lastModified() == 0);
  }

  @Test
  void turnsItsLimitsIntoSettings() throws IOException {
    Configuration cluster = new Configuration();
    cluster.set("mapreduce.framework.name", "yarn");
    assertThat(settingsFor(new Configuration()).get("mapreduce.local.map.tasks.maximum"))
        .isEqualTo("1");
    assertThat(settingsFor(new Configuration()).get("mapreduce.task.io.sort.mb")).isEqualTo("30");
    assertThat(settingsFor(cluster).get("mapreduce.job.running.map.limit")).isEqualTo("1");
    assertThat(settingsFor(cluster).get("mapreduce.task.io.sort.mb")).isEqualTo("30");
  }

  private Configuration settingsFor(Configuration settings) throws IOException {
    return Unsubmitted.job(
            new SortTool(),
            settings,
            List.of("-S30720", "--parallel", "1"),
            List.of(PathArguments.parse(file.toString())),
            PathArguments.parse(directory.resolve("out").toString()))
        .getConfiguration();
  }
}
