package io.github.vmpowersort.hadoop;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.hadoop.mapred.Counters;
import org.apache.hadoop.mapred.Reporter;
import org.apache.hadoop.mapred.Task;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.apache.hadoop.mapreduce.counters.CounterGroupFactory;
import org.apache.hadoop.mapreduce.counters.Limits;
import org.apache.hadoop.mapreduce.lib.input.FileInputFormatCounter;
import org.apache.hadoop.mapreduce.lib.output.FileOutputFormatCounter;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Reports our counters in the room that the job's own leave under Hadoop's limits, since a job that
 * passes a limit fails.
 *
 * <p>{@link PowersortCounter} declares them in order of importance. With room for n, a task reports
 * only those among the first n of that whole list. So tasks that report different ones, as maps and
 * reducers do, still need no more than n between them.
 */
final class SpareCounters {
  private static final Logger LOG = LoggerFactory.getLogger(SpareCounters.class);

  /** Hadoop's groups that count towards the limits. A job has them even if this task does not. */
  private static final Set<String> HADOOPS_GROUPS =
      Set.of(
          FileInputFormatCounter.class.getName(),
          FileOutputFormatCounter.class.getName(),
          "Shuffle Errors");

  /** Bytes read, bytes written and six kinds of shuffle error. */
  private static final int HADOOPS_COUNTERS = 8;

  private SpareCounters() {}

  /** Call it after the user's code has ended, when the task has all of its own counters. */
  @SuppressWarnings("EnumOrdinal") // The order of declaration is the order of importance.
  static void report(Task task, Reporter reporter, Map<PowersortCounter, Long> amounts) {
    int room = roomBeside(countersOf(task));
    List<String> omitted = new ArrayList<>();
    for (Map.Entry<PowersortCounter, Long> amount : amounts.entrySet()) {
      if (amount.getKey().ordinal() < room) {
        reporter.getCounter(amount.getKey()).increment(amount.getValue());
      } else {
        omitted.add(amount.toString());
      }
    }
    if (!omitted.isEmpty()) {
      LOG.warn(
          "The job's own counters leave no room for {}; raise {} or {} to count them",
          omitted,
          MRJobConfig.COUNTERS_MAX_KEY,
          MRJobConfig.COUNTER_GROUPS_MAX_KEY);
    }
  }

  private static int roomBeside(Counters existing) {
    int groups = HADOOPS_GROUPS.size();
    int counters = HADOOPS_COUNTERS;
    for (Counters.Group group : existing) {
      String name = group.getName();
      if (!CounterGroupFactory.isFrameworkGroup(name)
          && !HADOOPS_GROUPS.contains(name)
          && !name.equals(PowersortCounter.class.getName())) {
        groups++;
        counters += group.size();
      }
    }
    return groups < Limits.getGroupsMax() ? Limits.getCountersMax() - counters : 0;
  }

  /** No public method lists them, and trying one too many would fail the task for good. */
  private static Counters countersOf(Task task) {
    try {
      Method getter = Task.class.getDeclaredMethod("getCounters");
      getter.setAccessible(true);
      return (Counters) getter.invoke(task);
    } catch (ReflectiveOperationException e) {
      LOG.warn("Cannot see the task's counters; assuming that there is room for ours", e);
      return new Counters();
    }
  }
}
