package io.github.vmpowersort.jobs.bench;

import io.github.vmpowersort.jobs.bench.probe.Contender;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Every contender's measurements of one thing. The first contender is the baseline. */
final class Rounds {
  private final Map<Contender, List<Measurement>> measurements = new LinkedHashMap<>();

  void add(Contender contender, Measurement measurement) {
    measurements.computeIfAbsent(contender, absent -> new ArrayList<>()).add(measurement);
  }

  List<Contender> contenders() {
    return List.copyOf(measurements.keySet());
  }

  Contender baseline() {
    return contenders().get(0);
  }

  /** In the order in which they ran. */
  List<Measurement> of(Contender contender) {
    return measurements.getOrDefault(contender, List.of());
  }

  Measurement first() {
    return of(baseline()).get(0);
  }

  Spread spread(Contender contender, Metric metric) {
    return new Spread(of(contender).stream().mapToDouble(one -> one.get(metric)).toArray());
  }

  double speedUp(Contender contender, Metric metric) {
    return spread(baseline(), metric).median() / spread(contender, metric).median();
  }

  /** Of the round in which the most tasks ran another class than intended. */
  Tasks tasks(Contender contender) {
    return of(contender).stream()
        .map(Measurement::tasks)
        .max(Comparator.comparingLong(Tasks::strays))
        .orElseThrow();
  }

  /** The rounds of each job of the chain. A job that only some runs had has only their rounds. */
  List<Rounds> chain() {
    List<String> names = namesOf(first().chain());
    List<Rounds> chain = new ArrayList<>();
    for (Contender contender : contenders()) {
      for (Measurement run : of(contender)) {
        List<Measurement> jobs = inOrderOf(names, run.chain());
        for (int index = 0; index < jobs.size(); index++) {
          if (index == chain.size()) {
            chain.add(new Rounds());
          }
          chain.get(index).add(contender, jobs.get(index));
        }
      }
    }
    return chain;
  }

  /**
   * Jobs that run at once are submitted in any order, so they are matched by name. Names that
   * change from run to run, as those of streaming jobs do, leave only the order to go by.
   */
  private static List<Measurement> inOrderOf(List<String> names, List<Measurement> jobs) {
    List<Measurement> unmatched = new ArrayList<>(jobs);
    List<Measurement> matched = new ArrayList<>();
    for (String name : names) {
      int index = namesOf(unmatched).indexOf(name);
      if (index < 0) {
        return jobs;
      }
      matched.add(unmatched.remove(index));
    }
    matched.addAll(unmatched);
    return matched;
  }

  private static List<String> namesOf(List<Measurement> jobs) {
    return jobs.stream().map(Measurement::jobName).collect(Collectors.toList());
  }
}
