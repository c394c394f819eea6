package io.github.vmpowersort.integration.deployment;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.vmpowersort.integration.harness.Engine;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Hadoop logs which collector and shuffle each task started: the proof that ours ran. */
class CollectorHadoopSuiteIT extends HadoopSuite {
  @ParameterizedTest
  @MethodSource("suites")
  void passesWithOurCollectorAndShuffle(String suite) throws Exception {
    run(suite, Engine.COLLECTOR_CLASS, Engine.SHUFFLE_CLASS);

    assertThat(logged("Map output collector class = ")).containsOnly(Engine.COLLECTOR_CLASS);
    assertThat(logged("Using ShuffleConsumerPlugin: ")).containsOnly(Engine.SHUFFLE_CLASS);
  }
}
