package io.github.vmpowersort.tez;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.vmpowersort.hadoop.KeyOrders;
import java.nio.file.Path;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.Text;
import org.apache.tez.common.counters.TaskCounter;
import org.apache.tez.dag.api.TezConfiguration;
import org.apache.tez.runtime.api.Event;
import org.apache.tez.runtime.api.events.CompositeDataMovementEvent;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What we cannot serve stays on Tez's sorter, and the log says why. */
class FallbackTest {
  @TempDir Path directory;

  @ParameterizedTest
  @CsvSource({
    "tez.runtime.pipelined-shuffle.enabled,true",
    "tez.task.local-fs.write-limit.bytes,1000000",
    "tez.runtime.enable.final-merge.in.output,false",
    KeyOrders.FIELDS_SETTING_PREFIX + "org.apache.hadoop.io.Text$Comparator,nonsense"
  })
  void anEdgeThatWeCannotServeStillWorks(String setting, String value) throws Exception {
    Configuration edge = EdgeAttempt.edge(Text.class, Text.class);
    edge.set(setting, value);
    EdgeAttempt attempt = EdgeAttempt.ours(edge, 2, directory);
    try (Log log = new Log()) {
      attempt.start().write(new Text("key"), new Text("value"));
      List<Event> events = attempt.close();

      assertThat(events).hasAtLeastOneElementOfType(CompositeDataMovementEvent.class);
      assertThat(attempt.count(TaskCounter.OUTPUT_RECORDS)).isEqualTo(1);
      assertThat(attempt.wasOurs()).isFalse();
      assertThat(log.text()).contains("source -> target stays on Tez's sorter", setting);
    }
  }

  @Test
  void anOutputThatWasNeverStartedReportsAllPartitionsEmpty() throws Exception {
    EdgeAttempt attempt = EdgeAttempt.ours(EdgeAttempt.edge(Text.class, Text.class), 2, directory);

    assertThat(attempt.close()).hasAtLeastOneElementOfType(CompositeDataMovementEvent.class);
    assertThat(attempt.files()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "0.10.5,true",
    "0.10.5.3.1-7,false",
    "0.10.5-amzn-0,false",
    "0.10.4,false",
    "0.10.51,false",
    "1.0.0,false",
    "Unknown,false"
  })
  void onlyTheKnownReleaseIsServed(String release, boolean served) {
    Configuration vertex = new Configuration(false);
    vertex.set(
        TezConfiguration.TEZ_TASK_SCALE_MEMORY_ALLOCATOR_CLASS,
        PowersortMemoryAllocator.class.getName());

    assertThat(SortedEdges.obstacle(release, vertex) == null).isEqualTo(served);
  }
}
