package io.github.vmpowersort.integration.deployment;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.vmpowersort.hadoop.PowersortCounter;
import io.github.vmpowersort.integration.harness.Engine;
import java.io.IOException;
import java.nio.file.Path;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.util.VersionInfo;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The built jars on whichever Hadoop the build put on this JVM's class path. */
class ReleaseSmokeIT {
  private static HadoopCommand hadoop;
  private static SampleInput sample;

  @BeforeAll
  static void writeInput(@TempDir Path directory) throws IOException {
    assertThat(VersionInfo.getVersion()).isEqualTo(System.getProperty("expected.hadoop.version"));
    assertThat(Jars.hadoop())
        .filteredOn(jar -> jar.contains("hadoop-mapreduce-client-core"))
        .singleElement()
        .asString()
        .endsWith(VersionInfo.getVersion() + ".jar");
    hadoop = new HadoopCommand(directory, new Configuration(false));
    sample =
        new SampleInput(
            FileSystem.getLocal(new Configuration()),
            new org.apache.hadoop.fs.Path(directory.toUri()));
  }

  @Test
  void userJobIsStableWithTheCollectorAndTheShuffle() throws Exception {
    String output = sample.path("stable");

    String printed =
        hadoop.runUserJob(
            "-conf",
            Jars.SITE_FILE.toString(),
            "-Dmapreduce.job.reduces=2",
            "-Dmapreduce.task.io.sort.mb=1",
            "-Dmapreduce.task.io.sort.factor=2",
            "-Dmapreduce.reduce.memory.totalbytes=200000",
            "-Dmapreduce.map.output.compress=true",
            "-Dmapreduce.job.encrypted-intermediate-data=true",
            sample.input(),
            output);

    assertThat(printed)
        .contains(HadoopCommand.counterLine(PowersortCounter.COLLECTOR_TASKS, SampleInput.FILES));
    sample.assertUserJobOutput(output, 2);
  }

  @Test
  void userJobIsStableWithinOneSpillOfTheSorter() throws Exception {
    String output = sample.path("sorter");

    String printed =
        hadoop.runUserJob(
            "-Dmap.sort.class=" + Engine.SORTER_CLASS, sample.input() + "/file0", output);

    assertThat(printed.lines())
        .as("a fall back to the generic path")
        .noneMatch(line -> line.startsWith("WARN") && line.contains("Powersort"));
    sample.assertUserJobOutputOfFirstFile(output);
  }

  @Test
  void bundledSortRuns() throws Exception {
    hadoop.runBundledJob(
        "sort",
        "-Dmapreduce.task.io.sort.mb=1",
        "--reducers",
        "2",
        sample.input(),
        sample.path("sorted"));

    sample.assertSortOutput(sample.path("sorted"));
  }

  @Test
  void bundledWordCountRuns() throws Exception {
    hadoop.runBundledJob("wordcount", sample.input(), sample.path("counted"));

    sample.assertWordCountOutput(sample.path("counted"));
  }
}
