package io.github.vmpowersort.frameworks;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.vmpowersort.frameworks.jobs.RealJob;
import io.github.vmpowersort.hadoop.PowersortCounter;
import io.github.vmpowersort.hadoop.PowersortJobs;
import java.nio.file.Path;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.mapreduce.Counters;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The oracle is stock Hadoop, on the same input. The buffer is small, so that maps spill. */
@Tag("slow")
class RealJobsTest {
  private static final double SCALE = 0.125;

  @TempDir Path directory;

  @ParameterizedTest
  @EnumSource
  void writesWhatStockWrites(RealJob job) throws Exception {
    Path input = directory.resolve("input");
    job.writeInput(settings(), input, SCALE);
    job.run(settings(), input, directory.resolve("stock"));

    Configuration ours = settings();
    PowersortJobs.enable(ours);
    Counters counters = CountedCollector.watch(ours);
    LoggedCalls calls = new LoggedCalls();
    try (calls) {
      job.run(ours, input, directory.resolve("ours"));
    }

    assertThat(job.digest(directory.resolve("ours")))
        .isEqualTo(job.digest(directory.resolve("stock")));
    long maps = counters.findCounter(PowersortCounter.COLLECTOR_TASKS).getValue();
    assertThat(maps).isPositive();
    if (job != RealJob.SECONDARYSORT) { // Its comparator is the example's own.
      assertThat(counters.findCounter(PowersortCounter.EXACT_ORDER_TASKS).getValue())
          .as("%s", calls)
          .isEqualTo(maps);
      assertThat(calls.perRecord()).as("%s", calls).isLessThan(0.05);
    }
  }

  private Configuration settings() {
    Configuration conf = RealJob.settings(directory);
    conf.setInt(MRJobConfig.IO_SORT_MB, 2);
    return conf;
  }
}
