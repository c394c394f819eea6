package io.github.vmpowersort.tez;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.tez.common.counters.CounterGroup;
import org.apache.tez.common.counters.CounterGroupFactory;
import org.apache.tez.common.counters.LimitExceededException;
import org.apache.tez.common.counters.Limits;
import org.apache.tez.common.counters.TezCounters;

/** The distinct counters of some tasks. Those in Tez's built-in groups are free of its limits. */
final class CounterNames {
  private final Map<String, Set<String>> byGroup = new HashMap<>();

  void addAll(TezCounters added) {
    for (CounterGroup group : added) {
      Set<String> names = byGroup.computeIfAbsent(group.getName(), absent -> new HashSet<>());
      group.forEach(counter -> names.add(counter.getName()));
    }
  }

  int counters() {
    return limitedGroups().mapToInt(Set::size).sum();
  }

  int groups() {
    return (int) limitedGroups().count();
  }

  private Stream<Set<String>> limitedGroups() {
    return byGroup.entrySet().stream()
        .filter(group -> !CounterGroupFactory.isFrameworkGroup(group.getKey()))
        .map(Map.Entry::getValue);
  }

  int allCounters() {
    return byGroup.values().stream().mapToInt(Set::size).sum();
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
