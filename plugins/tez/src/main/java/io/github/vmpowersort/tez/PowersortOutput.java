package io.github.vmpowersort.tez;

import java.io.IOException;
import java.util.List;
import org.apache.tez.dag.api.TezConfiguration;
import org.apache.tez.runtime.api.Event;
import org.apache.tez.runtime.api.OutputContext;
import org.apache.tez.runtime.library.api.KeyValuesWriter;
import org.apache.tez.runtime.library.api.TezRuntimeConfiguration;
import org.apache.tez.runtime.library.output.OrderedPartitionedKVOutput;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Tez's sorted output with VM Powersort as its sorter. Records with equal keys stay in the order in
 * which they were written. Where the edge's settings need Tez's own sorter, it says why in the log
 * and behaves as its superclass, which processors test for.
 */
public final class PowersortOutput extends OrderedPartitionedKVOutput {
  private static final Logger LOG = LoggerFactory.getLogger(PowersortOutput.class);

  private boolean started;

  /** Null before the start, after the close, and while Tez's sorter serves the edge. */
  private @Nullable EdgeSorter ours;

  /** Tez calls this for each attempt of a task. */
  public PowersortOutput(OutputContext context, int partitions) {
    super(context, partitions);
  }

  @Override
  public synchronized void start() throws Exception {
    if (started) {
      return;
    }
    memoryUpdateCallbackHandler.validateUpdateReceived();
    String obstacle = obstacle();
    if (obstacle == null) {
      try {
        long memory = memoryUpdateCallbackHandler.getMemoryAssigned();
        ours = new EdgeSorter(getContext(), conf, getNumPhysicalOutputs(), memory);
      } catch (IOException | LinkageError | RuntimeException e) {
        // If the fault is the edge's own, Tez's sorter now reports it in its usual words.
        obstacle = "ours could not be set up: " + e;
      }
    }
    if (obstacle != null) {
      String edge = getContext().getInputOutputVertexNames();
      LOG.warn("VM Powersort: {} stays on Tez's sorter: {}", edge, obstacle);
      super.start();
    }
    started = true;
  }

  private @Nullable String obstacle() {
    String pipelined = TezRuntimeConfiguration.TEZ_RUNTIME_PIPELINED_SHUFFLE_ENABLED;
    if (conf.getBoolean(
        pipelined, TezRuntimeConfiguration.TEZ_RUNTIME_PIPELINED_SHUFFLE_ENABLED_DEFAULT)) {
      return "each spill is to be published, since " + pipelined + " is true";
    }
    String merged = TezRuntimeConfiguration.TEZ_RUNTIME_ENABLE_FINAL_MERGE_IN_OUTPUT;
    if (!conf.getBoolean(
        merged, TezRuntimeConfiguration.TEZ_RUNTIME_ENABLE_FINAL_MERGE_IN_OUTPUT_DEFAULT)) {
      return "each spill is to be published, since " + merged + " is false";
    }
    String limit = TezConfiguration.TEZ_TASK_LOCAL_FS_WRITE_LIMIT_BYTES;
    if (conf.getLong(limit, -1) >= 0) {
      return "it could pass " + limit + ", since it writes a large repeated key in full";
    }
    return getNumPhysicalOutputs() == 0 ? "it leads to no task" : null;
  }

  @Override
  public synchronized KeyValuesWriter getWriter() throws IOException {
    EdgeSorter target = ours;
    if (target == null) {
      return super.getWriter();
    }
    return new KeyValuesWriter() {
      @Override
      public void write(Object key, Object value) throws IOException {
        target.write(key, value);
      }

      @Override
      public void write(Object key, Iterable<Object> values) throws IOException {
        target.write(key, values);
      }
    };
  }

  /** Tez also calls this to clean up after a task that has failed or been killed. */
  @Override
  public synchronized List<Event> close() throws IOException {
    EdgeSorter closing = ours;
    if (closing == null) {
      return super.close();
    }
    ours = null;
    closing.flush();
    return closing.close();
  }
}
