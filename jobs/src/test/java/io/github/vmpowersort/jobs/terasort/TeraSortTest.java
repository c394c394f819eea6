package io.github.vmpowersort.jobs.terasort;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.vmpowersort.jobs.Run;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.examples.terasort.TeraGen;
import org.apache.hadoop.examples.terasort.TeraValidate;
import org.apache.hadoop.util.Tool;
import org.apache.hadoop.util.ToolRunner;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TeraSortTest {
  @TempDir Path directory;

  private void runExample(Tool tool, Object first, Path output) throws Exception {
    Configuration settings = new Configuration();
    settings.set("hadoop.tmp.dir", directory.resolve("scratch").toString());
    settings.set("mapreduce.jobtracker.staging.root.dir", directory.resolve("staging").toString());
    settings.setInt("mapreduce.client.progressmonitor.pollinterval", 20);
    settings.setInt("mapreduce.task.io.sort.mb", 1);
    String[] arguments = {first.toString(), output.toString()};
    assertThat(ToolRunner.run(settings, tool, arguments)).isZero();
  }

  /** Returns TeraValidate's report: the checksum of all records, and a line for each disorder. */
  private List<String> validate(Path data) throws Exception {
    Path report = directory.resolve(data.getFileName() + "-report");
    runExample(new TeraValidate(), data, report);
    return Files.readAllLines(report.resolve("part-r-00000"), ISO_8859_1);
  }

  @Test
  void sortsTeraGensRecordsToTeraValidatesSatisfaction() throws Exception {
    Path generated = directory.resolve("generated");
    runExample(new TeraGen(), 10_000, generated);
    String split = "-Dmapreduce.input.fileinputformat.split.maxsize=333333";
    Run run =
        Run.of(
            List.of("terasort", "--reducers", "3", split, generated.toString()),
            directory.resolve("sorted"));
    assertThat(run.parts()).hasSize(3).allMatch(part -> part.toFile().length() > 250_000);
    List<String> before = validate(generated);
    assertThat(before).anyMatch(line -> line.startsWith("error"));
    assertThat(validate(run.output()))
        .containsExactly(before.get(0))
        .allMatch(line -> line.startsWith("checksum"));
  }

  @Test
  void keepsEqualKeysInInputOrder() throws Exception {
    List<String> records =
        IntStream.range(0, 999).mapToObj(i -> String.format("%10s%90s", i % 3, -i)).toList();
    List<String> sorted =
        records.stream().sorted(Comparator.comparing(record -> record.charAt(9))).toList();
    String command = "terasort -Dmapreduce.input.fileinputformat.split.maxsize=24001";
    assertThat(Run.on(directory, command, String.join("", records)).result())
        .isEqualTo(String.join("", sorted));
  }

  @Test
  void refusesAPartialRecord() throws Exception {
    assertThat(Run.on(directory, "terasort", "x".repeat(101)).refusal()).contains("in9", "101");
  }
}
