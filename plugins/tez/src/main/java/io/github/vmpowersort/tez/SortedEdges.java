package io.github.vmpowersort.tez;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.DataInputBuffer;
import org.apache.hadoop.io.DataOutputBuffer;
import org.apache.hadoop.io.Text;
import org.apache.tez.client.TezApiVersionInfo;
import org.apache.tez.dag.api.OutputDescriptor;
import org.apache.tez.dag.api.TezConfiguration;
import org.apache.tez.dag.app.dag.DAG;
import org.apache.tez.dag.app.dag.Vertex;
import org.apache.tez.dag.app.dag.impl.Edge;
import org.apache.tez.runtime.library.output.OrderedPartitionedKVOutput;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Chooses, in the application master, the edges that get our output. An edge's own settings are
 * left for {@link PowersortOutput} to judge, which has them unpacked anyway.
 */
final class SortedEdges {
  private static final Logger LOG = LoggerFactory.getLogger(SortedEdges.class);

  /** Tez promises nothing about its formats or the classes that we extend. */
  private static final String KNOWN_RELEASE = "0.10.5";

  /** In a descriptor's serialized form, this length says that no payload follows. */
  private static final int NO_PAYLOAD = -1;

  private SortedEdges() {}

  /** Returns whether any edge is ours now. */
  static boolean convert(DAG dag) {
    String release = new TezApiVersionInfo().getVersion();
    boolean converted = false;
    for (Vertex source : dag.getVertices().values()) {
      for (Edge edge : source.getOutputVertices().values()) {
        OutputDescriptor output = edge.getEdgeProperty().getEdgeSource();
        if (!output.getClassName().equals(OrderedPartitionedKVOutput.class.getName())) {
          continue;
        }
        String name = source.getName() + " -> " + edge.getDestinationVertexName();
        String obstacle = obstacle(release, source.getConf());
        if (obstacle == null) {
          rename(output);
          converted = true;
        } else {
          LOG.warn("VM Powersort: {} stays on Tez's sorter: {}", name, obstacle);
        }
      }
    }
    return converted;
  }

  /** Why the outputs of a vertex with these settings cannot be ours, or null if they can. */
  static @Nullable String obstacle(String release, Configuration vertex) {
    // A vendor's build may change members that are linked only once it is too late to fall back.
    if (!release.equals(KNOWN_RELEASE)) {
      return "this is Tez " + release + ", and the plug-in is for " + KNOWN_RELEASE;
    }
    if (vertex.getFloat(TezConfiguration.TEZ_VERTEX_FAILURES_MAXPERCENT, 0) > 0) {
      return TezConfiguration.TEZ_VERTEX_FAILURES_MAXPERCENT + " allows only Tez's own outputs";
    }
    boolean scalesMemory =
        vertex.getBoolean(
            TezConfiguration.TEZ_TASK_SCALE_MEMORY_ENABLED,
            TezConfiguration.TEZ_TASK_SCALE_MEMORY_ENABLED_DEFAULT);
    String allocator = TezConfiguration.TEZ_TASK_SCALE_MEMORY_ALLOCATOR_CLASS;
    String ours = PowersortMemoryAllocator.class.getName();
    if (scalesMemory && !ours.equals(vertex.getTrimmed(allocator))) {
      return "it could get less memory, since " + allocator + " is not " + ours;
    }
    return null;
  }

  /** A descriptor has no setter for its class, but it keeps its payload when it reads none. */
  private static void rename(OutputDescriptor output) {
    try {
      DataOutputBuffer renamed = new DataOutputBuffer();
      Text.writeString(renamed, PowersortOutput.class.getName());
      renamed.writeInt(NO_PAYLOAD);
      DataInputBuffer in = new DataInputBuffer();
      in.reset(renamed.getData(), renamed.getLength());
      output.readFields(in);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
