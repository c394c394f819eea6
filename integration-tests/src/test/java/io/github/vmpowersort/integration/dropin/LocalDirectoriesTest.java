package io.github.vmpowersort.integration.dropin;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.vmpowersort.integration.harness.Api;
import io.github.vmpowersort.integration.harness.Emitted;
import io.github.vmpowersort.integration.harness.Engine;
import io.github.vmpowersort.integration.harness.Jobs;
import io.github.vmpowersort.integration.harness.LocalJob;
import io.github.vmpowersort.integration.harness.Stored;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapreduce.MRConfig;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The local runner finds a map's index only beside its data, whichever directory that is in. */
class LocalDirectoriesTest {
  @TempDir private Path root;

  /** The oracle has one directory, since stock parts the two files of a map that spills twice. */
  @ParameterizedTest
  @CsvSource({"2, 0", "2, 3", "3, 3", "2, 3000"})
  void aJobMayHaveSeveral(int directories, int recordsPerMap) throws Exception {
    List<List<Emitted>> maps = List.of(records("a", recordsPerMap), records("b", recordsPerMap));
    JobConf job = Jobs.small(2);
    List<Stored> expected = LocalJob.run(Engine.STOCK, Api.NEW, job, maps).records();
    job.setStrings(
        MRConfig.LOCAL_DIR,
        IntStream.range(0, directories).mapToObj(i -> root + "/disk" + i).toArray(String[]::new));

    for (Engine engine : List.of(Engine.COLLECTOR, Engine.COLLECTOR_AND_SHUFFLE)) {
      assertThat(LocalJob.run(engine, Api.NEW, job, maps).records()).isEqualTo(expected);
    }
  }

  private static List<Emitted> records(String name, int count) {
    return IntStream.range(0, count)
        .mapToObj(i -> new Emitted(new Text(i + name), new Text("x".repeat(600)), 0))
        .toList();
  }
}
