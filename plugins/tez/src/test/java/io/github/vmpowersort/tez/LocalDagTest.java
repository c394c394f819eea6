package io.github.vmpowersort.tez;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.yarn.event.EventHandler;
import org.apache.tez.client.TezClient;
import org.apache.tez.common.counters.TezCounters;
import org.apache.tez.dag.api.DAG;
import org.apache.tez.dag.api.TezConfiguration;
import org.apache.tez.dag.app.dag.event.DAGEventSchedulerUpdate;
import org.apache.tez.dag.app.dag.impl.DAGSchedulerNaturalOrder;
import org.apache.tez.runtime.common.resources.InitialMemoryAllocator;
import org.apache.tez.runtime.common.resources.InitialMemoryRequestContext;
import org.apache.tez.runtime.common.resources.InitialMemoryRequestContext.ComponentType;
import org.apache.tez.runtime.library.api.TezRuntimeConfiguration;
import org.apache.tez.runtime.library.input.OrderedGroupedKVInput;
import org.apache.tez.runtime.library.output.OrderedPartitionedKVOutput;
import org.apache.tez.runtime.library.resources.WeightedScalingMemoryDistributor;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Whole DAGs in Tez's local mode, which opens no port. */
@Timeout(120)
class LocalDagTest {
  private static final int RECORDS = 1000;
  private static final int ALL_SORTS = SampleDag.FIRST_TASKS + SampleDag.MIDDLE_TASKS;

  private static TezClient session;

  @BeforeAll
  static void startSession(@TempDir Path directory) throws Exception {
    TezConfiguration conf = SampleDag.turnedOn(new Configuration());
    conf.setBoolean(TezConfiguration.TEZ_LOCAL_MODE, true);
    conf.setBoolean(TezConfiguration.TEZ_LOCAL_MODE_WITHOUT_NETWORK, true);
    conf.set(TezConfiguration.TEZ_AM_STAGING_DIR, directory.toString());
    conf.setBoolean(TezConfiguration.DAG_RECOVERY_ENABLED, false);
    conf.setInt(TezConfiguration.TEZ_TASK_AM_HEARTBEAT_INTERVAL_MS, 10);
    conf.setInt(TezConfiguration.TEZ_DAG_STATUS_POLLINTERVAL_MS, 20);
    conf.setInt(TezConfiguration.TEZ_AM_SLEEP_TIME_BEFORE_EXIT_MILLIS, 0);
    session = TezClient.create("local", conf, true);
    session.start();
  }

  @AfterAll
  static void stopSession() throws Exception {
    session.stop();
  }

  private static DAG newDag(String name, int countersPerVertex) throws Exception {
    Configuration settings = new Configuration(false);
    settings.setInt(SampleProcessor.RECORDS, RECORDS);
    settings.setInt(SampleProcessor.COUNTERS, countersPerVertex);
    settings.setInt(TezRuntimeConfiguration.TEZ_RUNTIME_IO_SORT_MB, 8);
    return SampleDag.create(name, settings);
  }

  private static TezCounters run(DAG dag) throws Exception {
    return SampleDag.assertSucceeds(session.submitDAG(dag), RECORDS);
  }

  /** A user's own scheduler. */
  public static final class Counting extends DAGSchedulerNaturalOrder {
    static final AtomicInteger SCHEDULED = new AtomicInteger();

    public Counting(org.apache.tez.dag.app.dag.DAG dag, EventHandler<?> events) {
      super(dag, events);
    }

    @Override
    public void scheduleTaskEx(DAGEventSchedulerUpdate event) {
      SCHEDULED.incrementAndGet();
      super.scheduleTaskEx(event);
    }
  }

  @Test
  void everySortIsOursAndADagKeepsItsOwnScheduler() throws Exception {
    DAG dag = newDag("scheduler", 0);
    dag.setConf(TezConfiguration.TEZ_AM_DAG_SCHEDULER_CLASS, Counting.class.getName());
    try (Log log = new Log()) {
      assertThat(SampleDag.tasksOfOurs(run(dag))).isEqualTo(ALL_SORTS);
      assertThat(Counting.SCHEDULED).hasValue(ALL_SORTS + 1);
      assertThat(log.text()).contains("VM Powersort: first -> middle").doesNotContain("stays on");
    }
  }

  @Test
  void aVertexThatWeCannotServeStaysOnTez() throws Exception {
    DAG dag = newDag("refused", 0);
    dag.getVertex("first").setConf(TezConfiguration.TEZ_VERTEX_FAILURES_MAXPERCENT, "10");
    dag.getVertex("middle")
        .setConf(
            TezConfiguration.TEZ_TASK_SCALE_MEMORY_ALLOCATOR_CLASS,
            WeightedScalingMemoryDistributor.class.getName());
    try (Log log = new Log()) {
      assertThat(SampleDag.tasksOfOurs(run(dag))).isZero();
      assertThat(log.text())
          .contains("first -> middle stays on Tez's sorter: tez.vertex.failures.maxpercent")
          .contains("middle -> last stays on Tez's sorter: it could get less memory");
    }
  }

  /** Each task has room for ours. Only the three vertices together are at the limit. */
  @Test
  void aDagAtItsLimitOfCountersStillSucceeds() throws Exception {
    int perVertex = (TezConfiguration.TEZ_COUNTERS_MAX_DEFAULT - 7) / 3;
    try (Log log = new Log()) {
      TezCounters counters = run(newDag("counters", perVertex));

      assertThat(counters.getGroup("first").size()).isEqualTo(perVertex);
      assertThat(SampleDag.tasksOfOurs(counters)).isZero();
      assertThat(log.text()).contains("VM Powersort: first -> middle", "leave no room for ours");
    }
  }

  @Test
  void ourOutputGetsTheMemoryOfTezs() {
    Iterable<Long> stock =
        assign(new WeightedScalingMemoryDistributor(), OrderedPartitionedKVOutput.class);

    assertThat(assign(new PowersortMemoryAllocator(), PowersortOutput.class)).isEqualTo(stock);
    assertThat(assign(new WeightedScalingMemoryDistributor(), PowersortOutput.class))
        .isNotEqualTo(stock);
  }

  private static Iterable<Long> assign(InitialMemoryAllocator allocator, Class<?> output) {
    allocator.setConf(new Configuration(false));
    String input = OrderedGroupedKVInput.class.getName();
    return allocator.assignMemory(
        1L << 30,
        1,
        1,
        List.of(
            new InitialMemoryRequestContext(900L << 20, input, ComponentType.INPUT, "in"),
            new InitialMemoryRequestContext(
                800L << 20, output.getName(), ComponentType.OUTPUT, "out")));
  }
}
