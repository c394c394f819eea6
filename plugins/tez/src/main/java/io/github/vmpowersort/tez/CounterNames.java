package io.github.vmpowersort.tez;

import static java.util.function.Predicate.not;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.apache.tez.common.counters.CounterGroup;
import org.apache.tez.common.counters.CounterGroupFactory;
import org.apache.tez.common.counters.LimitExceededException;
import org.apache.tez.common.counters.Limits;
import org.apache.tez.common.counters.TezCounters;

/** The distinct counters of some tasks. Those in Tez's built-in groups are free of its limits. */
final class CounterNames {
  private final Map<String, Set<String>> byGroup = new HashMap<>();
  private int counters;
  private int builtInCounters;

  void addAll(TezCounters added) {
    for (CounterGroup group : added) {
      Set<String> names = byGroup.computeIfAbsent(group.getName(), absent -> new HashSet<>());
      int before = names.size();
      group.forEach(counter -> names.add(counter.getName()));
      if (CounterGroupFactory.isFrameworkGroup(group.getName())) {
        builtInCounters += names.size() - before;
      } else {
        counters += names.size() - before;
      }
    }
  }

  int counters() {
    return counters;
  }

  int groups() {
    return (int)
        byGroup.keySet().stream().filter(not(CounterGroupFactory::isFrameworkGroup)).count();
  }

  int allCounters() {
    return counters + builtInCounters;
  }

  int allGroups() {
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
