package io.github.vmpowersort.integration.deployment;

import static org.assertj.core.api.Assertions.assertThat;

import org.apache.hadoop.mapred.MapTask;
import org.apache.hadoop.mapreduce.task.reduce.Shuffle;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Our sorter under Hadoop's own buffer and shuffle. */
class SorterHadoopSuiteIT extends HadoopSuite {
  @ParameterizedTest
  @MethodSource("suites")
  void passesWithOurSorter(String suite) throws Exception {
    run(suite, MapTask.MapOutputBuffer.class.getName(), Shuffle.class.getName());

    assertThat(SORTS).hasPositiveValue();
  }
}
