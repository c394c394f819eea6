package io.github.vmpowersort.jobs.records;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.vmpowersort.jobs.cli.PathArguments;
import io.github.vmpowersort.jobs.runner.JobRunner;
import io.github.vmpowersort.jobs.runner.Unsubmitted;
import io.github.vmpowersort.jobs.sort.SortTool;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.MRConfig;
import org.apache.hadoop.mapreduce.Reducer;
import org.apache.hadoop.mapreduce.TaskCounter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RawReduceInputTest {
  /** 200 distinct lines: the empty one, and some whose length takes two bytes to write. */
  private static final List<String> LINES =
      IntStream.range(0, 10_000).mapToObj(i -> "x".repeat(i * 7 % 200)).toList();

  @TempDir Path directory;

  private Job sort(Configuration settings) throws Exception {
    settings.set("hadoop.tmp.dir", directory.resolve("scratch").toString());
    return Unsubmitted.job(
        new SortTool(),
        settings,
        List.of(),
        List.of(PathArguments.parse(Files.write(directory.resolve("in"), LINES).toString())),
        PathArguments.parse(directory.resolve("out").toString()));
  }

  static final class Probe extends Reducer<Object, Object, Object, Object> {
    @Override
    public void run(Context context) {
      context.getCounter("probe", "reached").increment(RawReduceInput.of(context) == null ? 0 : 1);
    }
  }

  @Test
  void reachesTheRecordsOfARealTask() throws Exception {
    Job job = sort(new Configuration());
    job.setReducerClass(Probe.class);
    JobRunner.run(job, System.err);
    assertThat(job.getCounters().findCounter("probe", "reached").getValue()).isOne();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "org.apache.hadoop.mapreduce.task.reduce.Shuffle",
        "io.github.vmpowersort.hadoop.PowersortShuffle"
      })
  void copiesAndCountsRecordsFromEitherShuffle(String shuffle) throws Exception {
    Configuration settings = new Configuration();
    settings.set(MRConfig.SHUFFLE_CONSUMER_PLUGIN, shuffle);
    Job job = sort(settings);
    JobRunner.run(job, System.err);
    assertThat(Files.readAllLines(directory.resolve("out/part-r-00000")))
        .isEqualTo(LINES.stream().sorted().toList());
    assertThat(
            List.of(
                TaskCounter.MAP_INPUT_RECORDS,
                TaskCounter.REDUCE_INPUT_RECORDS,
                TaskCounter.REDUCE_INPUT_GROUPS,
                TaskCounter.REDUCE_OUTPUT_RECORDS))
        .extracting(counter -> job.getCounters().findCounter(counter).getValue())
        .containsExactly(10_000L, 10_000L, 200L, 10_000L);
  }
}
