package io.github.vmpowersort.tez;

import io.github.vmpowersort.hadoop.PowersortCounter;
import java.util.Iterator;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.apache.tez.common.counters.CounterGroup;
import org.apache.tez.common.counters.TezCounters;
import org.apache.tez.dag.api.TezConfiguration;
import org.apache.tez.dag.app.dag.DAG;
import org.apache.tez.dag.app.dag.Task;
import org.apache.tez.dag.app.dag.TaskAttempt;
import org.apache.tez.dag.app.dag.Vertex;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Withdraws our counters from a DAG that needs the room for its own. A DAG fails if the counters of
 * all its vertices together pass Tez's limits, which no task can foresee.
 *
 * <p>The scheduler hears of an attempt's end before the vertex hears that its task is complete, and
 * so before Tez adds up the counters of a finished vertex or DAG.
 */
final class DagCounters {
  private static final Logger LOG = LoggerFactory.getLogger(DagCounters.class);

  private final DAG dag;
  private final CounterNames names = new CounterNames();
  private final boolean ofPig;
  private boolean withdrawn;

  DagCounters(DAG dag) {
    this.dag = dag;
    ofPig =
        dag.getVertices().values().stream()
            .anyMatch(
                vertex ->
                    vertex.getProcessorDescriptor().getClassName().startsWith("org.apache.pig."));
  }

  /** Takes note of an attempt that has ended. */
  void admit(TaskAttempt attempt) {
    if (withdrawn) {
      removeOurs(attempt.getCounters());
      return;
    }
    names.addAll(attempt.getCounters());
    // The application master has counters too, and so have the tasks that still run.
    if (!CounterNames.fitLimits(withMargin(names.counters()), withMargin(names.groups()))
        || (ofPig && !fitHadoopsLimits())) {
      withdrawn = true;
      LOG.warn("VM Powersort: the counters of {} leave no room for ours", dag.getName());
      dag.getVertices().values().forEach(DagCounters::removeOursFrom);
    }
  }

  /** Pig copies all of a DAG's counters into Hadoop's, and reports a failure if they do not fit. */
  private boolean fitHadoopsLimits() {
    int counters = pigsLimit(TezConfiguration.TEZ_COUNTERS_MAX, MRJobConfig.COUNTERS_MAX_DEFAULT);
    int groups =
        pigsLimit(TezConfiguration.TEZ_COUNTERS_MAX_GROUPS, MRJobConfig.COUNTER_GROUPS_MAX_DEFAULT);
    return withMargin(names.allCounters()) <= counters && withMargin(names.allGroups()) <= groups;
  }

  /**
   * Pig hands Hadoop's setting on under Tez's name, and raises Hadoop's to Tez's if that is set.
   */
  private int pigsLimit(String setting, int hadoopsDefault) {
    return dag.getConf().getInt(setting, hadoopsDefault);
  }

  private static int withMargin(int count) {
    return count + count / 4;
  }

  private static void removeOursFrom(Vertex vertex) {
    for (Task task : vertex.getTasks().values()) {
      task.getAttempts().values().forEach(attempt -> removeOurs(attempt.getCounters()));
    }
    // A vertex keeps sums of its tasks' counters, which these calls return.
    removeOurs(vertex.getAllCounters());
    removeOurs(vertex.getCachedCounters());
  }

  /** With counters for each input and output, further groups begin with the name of ours. */
  private static void removeOurs(TezCounters counters) {
    for (Iterator<CounterGroup> groups = counters.iterator(); groups.hasNext(); ) {
      if (groups.next().getName().startsWith(PowersortCounter.class.getName())) {
        groups.remove();
      }
    }
  }
}
