package io.github.vmpowersort.tez;

import org.apache.hadoop.conf.Configuration;
import org.apache.tez.dag.api.TezConfiguration;
import org.apache.tez.dag.records.TezDAGID;
import org.apache.tez.runtime.hook.TezDAGHook;

/**
 * For {@code tez.am.hooks}: puts {@link PowersortScheduler} in front of the scheduler that a DAG
 * has been given in its place, as every DAG is in Tez's local mode.
 *
 * <p>It does not make the scheduler's own setting needless, because Tez runs no hook for a DAG that
 * it recovers.
 */
public final class PowersortHook implements TezDAGHook {
  /** Tez passes the DAG's own settings, before it makes the scheduler. */
  @Override
  public void start(TezDAGID id, Configuration dag) {
    String chosen =
        dag.getTrimmed(
            TezConfiguration.TEZ_AM_DAG_SCHEDULER_CLASS,
            TezConfiguration.TEZ_AM_DAG_SCHEDULER_CLASS_DEFAULT);
    if (!chosen.equals(PowersortScheduler.class.getName())) {
      dag.set(PowersortScheduler.DELEGATE, chosen);
      dag.set(TezConfiguration.TEZ_AM_DAG_SCHEDULER_CLASS, PowersortScheduler.class.getName());
    }
  }

  @Override
  public void stop() {}
}
