package io.github.vmpowersort.tez;

import org.apache.hadoop.yarn.event.EventHandler;
import org.apache.tez.common.ReflectionUtils;
import org.apache.tez.dag.api.TezConfiguration;
import org.apache.tez.dag.api.TezException;
import org.apache.tez.dag.app.dag.DAG;
import org.apache.tez.dag.app.dag.DAGScheduler;
import org.apache.tez.dag.app.dag.Vertex;
import org.apache.tez.dag.app.dag.event.DAGEventSchedulerUpdate;
import org.apache.tez.dag.records.TezVertexID;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * For {@code tez.am.dag.scheduler.class}: gives a DAG's sorted edges {@link PowersortOutput}, and
 * leaves all scheduling to another scheduler.
 *
 * <p>Hive and Pig name their output's class in code. A scheduler is the one class of a user's that
 * Tez makes after the edges exist and before any task does.
 */
public final class PowersortScheduler extends DAGScheduler {
  /** The setting that names the scheduler which does the work. */
  static final String DELEGATE = "vmpowersort.tez.dag.scheduler.class";

  private static final Logger LOG = LoggerFactory.getLogger(PowersortScheduler.class);

  private final DAGScheduler delegate;

  /** Null if no edge is ours. */
  private @Nullable DagCounters counters;

  /** Tez calls this for each DAG, also when it recovers one. */
  public PowersortScheduler(DAG dag, EventHandler<?> events) throws TezException {
    String name =
        dag.getConf().getTrimmed(DELEGATE, TezConfiguration.TEZ_AM_DAG_SCHEDULER_CLASS_DEFAULT);
    if (name.equals(PowersortScheduler.class.getName())) {
      throw new TezException("Invalid \"" + DELEGATE + "\": it must name another scheduler");
    }
    delegate =
        ReflectionUtils.createClazzInstance(
            name, new Class<?>[] {DAG.class, EventHandler.class}, new Object[] {dag, events});
    try {
      if (SortedEdges.convert(dag)) {
        counters = new DagCounters(dag);
      }
    } catch (LinkageError | RuntimeException e) {
      LOG.warn("VM Powersort: {} stays on Tez's sorter: Tez is not as expected", dag.getName(), e);
    }
  }

  @Override
  public void addVertexConcurrencyLimit(TezVertexID vertex, int concurrency) {
    delegate.addVertexConcurrencyLimit(vertex, concurrency);
  }

  @Override
  public void scheduleTask(DAGEventSchedulerUpdate event) {
    delegate.scheduleTask(event);
  }

  @Override
  public void taskCompleted(DAGEventSchedulerUpdate event) {
    if (counters != null) {
      try {
        counters.admit(event.getAttempt());
      } catch (LinkageError | RuntimeException e) {
        // An exception here would end the application master.
        LOG.warn("VM Powersort: cannot hold our counters to the DAG's limits", e);
        counters = null;
      }
    }
    delegate.taskCompleted(event);
  }

  @Override
  public void scheduleTaskEx(DAGEventSchedulerUpdate event) {
    delegate.scheduleTaskEx(event);
  }

  @Override
  public void taskCompletedEx(DAGEventSchedulerUpdate event) {
    delegate.taskCompletedEx(event);
  }

  @Override
  public int getPriorityLowLimit(DAG dag, Vertex vertex) {
    return delegate.getPriorityLowLimit(dag, vertex);
  }

  @Override
  public int getPriorityHighLimit(DAG dag, Vertex vertex) {
    return delegate.getPriorityHighLimit(dag, vertex);
  }
}
