package io.github.vmpowersort.tez;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.vmpowersort.hadoop.PowersortCounter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.LongWritable;
import org.apache.tez.common.TezUtils;
import org.apache.tez.common.counters.TezCounters;
import org.apache.tez.dag.api.DAG;
import org.apache.tez.dag.api.Edge;
import org.apache.tez.dag.api.ProcessorDescriptor;
import org.apache.tez.dag.api.TezConfiguration;
import org.apache.tez.dag.api.Vertex;
import org.apache.tez.dag.api.client.DAGClient;
import org.apache.tez.dag.api.client.DAGStatus;
import org.apache.tez.dag.api.client.StatusGetOpts;
import org.apache.tez.runtime.library.conf.OrderedPartitionedKVEdgeConfig;
import org.apache.tez.runtime.library.partitioner.HashPartitioner;

/** Three vertices of {@link SampleProcessor}, with a sorted edge from each to the next. */
final class SampleDag {
  static final int FIRST_TASKS = 2;
  static final int MIDDLE_TASKS = 2;

  private SampleDag() {}

  /** Settings with the plug-in turned on, by the file that users have. */
  static TezConfiguration turnedOn(Configuration base) {
    TezConfiguration conf = new TezConfiguration(base);
    Path file = Path.of("../../conf/vm-powersort-tez.xml").toAbsolutePath().normalize();
    conf.addResource(new org.apache.hadoop.fs.Path(file.toUri()));
    return conf;
  }

  /** The processors and the edges both get {@code settings}. */
  static DAG create(String name, Configuration settings) throws IOException {
    Vertex first = vertex("first", FIRST_TASKS, settings);
    Vertex middle = vertex("middle", MIDDLE_TASKS, settings);
    Vertex last = vertex("last", 1, settings);
    String type = LongWritable.class.getName();
    OrderedPartitionedKVEdgeConfig sorted =
        OrderedPartitionedKVEdgeConfig.newBuilder(type, type, HashPartitioner.class.getName())
            .setFromConfiguration(settings)
            .build();
    return DAG.create(name)
        .addVertex(first)
        .addVertex(middle)
        .addVertex(last)
        .addEdge(Edge.create(first, middle, sorted.createDefaultEdgeProperty()))
        .addEdge(Edge.create(middle, last, sorted.createDefaultEdgeProperty()));
  }

  private static Vertex vertex(String name, int tasks, Configuration settings) throws IOException {
    ProcessorDescriptor processor =
        ProcessorDescriptor.create(SampleProcessor.class.getName())
            .setUserPayload(TezUtils.createUserPayloadFromConf(settings));
    return Vertex.create(name, processor, tasks);
  }

  /** Waits for the DAG, checks its result, and returns its counters. */
  static TezCounters assertSucceeds(DAGClient dag, int recordsPerTask) throws Exception {
    dag.waitForCompletion();
    DAGStatus status = dag.getDAGStatus(Set.of(StatusGetOpts.GET_COUNTERS));
    assertThat(status.getState())
        .as("%s", status.getDiagnostics())
        .isEqualTo(DAGStatus.State.SUCCEEDED);
    long records = (long) FIRST_TASKS * recordsPerTask;
    TezCounters counters = status.getDAGCounters();
    assertThat(counters.findCounter(SampleProcessor.Result.SUM).getValue())
        .isEqualTo(records * (records - 1) / 2);
    return counters;
  }

  /** Asking for a counter would add it, which a DAG at its limit has no room for. */
  static long tasksOfOurs(TezCounters counters) {
    for (String group : counters.getGroupNames()) {
      if (group.equals(PowersortCounter.class.getName())) {
        return counters.findCounter(PowersortCounter.COLLECTOR_TASKS).getValue();
      }
    }
    return 0;
  }
}
