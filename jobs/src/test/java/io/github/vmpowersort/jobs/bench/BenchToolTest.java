package io.github.vmpowersort.jobs.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.github.vmpowersort.jobs.cli.CommandLines;
import io.github.vmpowersort.jobs.cli.PathArguments;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.mapred.MapTask;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BenchToolTest {
  @TempDir Path work;
  @TempDir Path report;
  private final Configuration settings = new Configuration();
  private Path input;

  @BeforeEach
  void writeInput() throws IOException {
    input = Files.writeString(work.resolve("<b>my words.txt"), "to be or\nnot to be\n");
  }

  @Test
  void measuresTheUsersFileWithTheUsersSettings() throws Exception {
    settings.setInt(MRJobConfig.IO_SORT_MB, 3);

    assertThat(run("--of", "stock,collector", "--rounds", "1", input.toString())).isZero();

    JsonNode job = json().at("/jobs/0");
    assertThat(job.at("/input_records").asLong()).isEqualTo(2);
    assertThat(job.at("/contenders/0/peak_buffer_bytes/median").asLong()).isEqualTo(3 << 20);
    assertThat(job.at("/contenders/1/peak_buffer_bytes/median").asLong()).isBetween(1L, 3L << 20);
    assertThat(report.resolve("bench.html")).content().contains("&lt;b&gt;my words.txt");
    assertThat(work.toFile().list()).containsExactly("<b>my words.txt");
  }

  @Test
  @Tag("slow")
  void everyContenderAgreesOnEveryGeneratedInput() throws Exception {
    String options = "--job sort,wordcount,terasort --of stock,tuned,sorter,collector --rounds 1";

    assertThat(run((options + " --size 1MB --run-length 100").split(" "))).isZero();

    assertThat(json().findValues("speed_up")).hasSize(12);
    assertThat(json().at("/jobs/0/contenders/1/peak_buffer_bytes/median").asLong())
        .isEqualTo(400 << 20);
  }

  @Test
  void refusesToReportOnAnotherClassThanIntended() throws Exception {
    Trial trial =
        new Trial(
            BundledJob.WORDCOUNT,
            Contender.COLLECTOR,
            List.of(PathArguments.parse(input.toString())),
            PathArguments.parse(work.resolve("output").toString()));
    Job job = trial.createJob(settings);
    MeteredCollector.install(job.getConfiguration(), MapTask.MapOutputBuffer.class);

    assertThatThrownBy(() -> trial.measure(job)).hasMessageContaining("not every task used");
  }

  @Test
  void namesMissingInputAndLeavesNothing() {
    assertThatThrownBy(() -> run(work.resolve("absent").toString())).hasMessageContaining("absent");

    assertThat(work.toFile().list()).containsExactly("<b>my words.txt");
    assertThat(report).isEmptyDirectory();
  }

  @Test
  void keepsAnEarlierReport() throws IOException {
    Path earlier = Files.writeString(report.resolve("bench.json"), "mine");

    assertThatThrownBy(this::run).hasMessageContaining("bench.json exists");
    assertThat(earlier).hasContent("mine");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--rounds 0",
        "--size 0",
        "--size lots",
        "--size 99999999999t",
        "--run-length 0",
        "--of nobody",
        "--job nothing",
        "--size 1m file"
      })
  void refusesBadOptions(String options) throws Exception {
    assertThat(CommandLines.of(new BenchTool()).execute(options.split(" "))).isEqualTo(2);
  }

  private JsonNode json() throws IOException {
    return new ObjectMapper().readTree(report.resolve("bench.json").toFile());
  }

  private int run(String... arguments) throws IOException, InterruptedException {
    BenchTool tool = new BenchTool();
    tool.setConf(settings);
    CommandLines.of(tool)
        .parseArgs(
            Stream.concat(Stream.of("--work=" + work, "--report=" + report), Stream.of(arguments))
                .toArray(String[]::new));
    return tool.call();
  }
}
