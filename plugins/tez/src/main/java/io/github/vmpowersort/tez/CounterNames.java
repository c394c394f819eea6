package io.github.vmpowersort.tez;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.apache.tez.common.counters.CounterGroup;
import org.apache.tez.common.counters.CounterGroupFactory;
import org.apache.tez.common.counters.LimitExceededException;
import org.apache.tez.common.counters.Limits;
import org.apache.tez.common.counters.TezCounter;
import org.apache.tez.common.counters.TezCounters;

/** The distinct counters that count towards Tez's limits, which its built-in groups do not. */
final class CounterNames {
  private final Map<String, Set<String>> byGroup = new HashMap<>();
  private int counters;

  void addAll(TezCounters added) {
    for (CounterGroup group : added) {
      if (!CounterGroupFactory.isFrameworkGroup(group.getName())) {
        Set<String> names = byGroup.computeIfAbsent(group.getName(), absent -> new HashSet<>());
        for (TezCounter counter : group) {
          counters += names.add(counter.getName()) ? 1 : 0;
        }
      }
    }
  }

  int counters() {
    return counters;
  }

  int groups() {
    return byGroup.size();
  }

  /** The limits are private to Tez, but a new instance tests against them and harms nothing. */
  static boolean fitLimits(int counters, int groups) {
    Limits limits = new Limits();
    try {
      // Too many groups are reported by the next check.
      limits.checkGroups(groups);
      limits.checkCounters(counters);
      return true;
    } catch (LimitExceededException e) {
      return false;
    }
  }
}
