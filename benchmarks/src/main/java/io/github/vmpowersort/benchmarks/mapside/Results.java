package io.github.vmpowersort.benchmarks.mapside;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;

/** Every round's measurement, and the ratios between their medians. */
final class Results {
  private final List<Contender> contenders;
  private final Map<Workload, Map<Contender, List<Measurement>>> rounds = new LinkedHashMap<>();

  Results(List<Contender> contenders) {
    this.contenders = contenders;
  }

  void add(Workload workload, Contender contender, Measurement measurement) {
    rounds
        .computeIfAbsent(workload, absent -> new EnumMap<>(Contender.class))
        .computeIfAbsent(contender, absent -> new ArrayList<>())
        .add(measurement);
  }

  List<Contender> contenders() {
    return contenders;
  }

  Contender baseline() {
    return contenders.get(0);
  }

  /** The workloads that all of the given contenders ran. */
  List<Workload> workloads(Contender... ranBy) {
    return rounds.keySet().stream()
        .filter(workload -> Stream.of(ranBy).noneMatch(by -> rounds(workload, by).isEmpty()))
        .toList();
  }

  List<Measurement> rounds(Workload workload, Contender contender) {
    return rounds.getOrDefault(workload, Map.of()).getOrDefault(contender, List.of());
  }

  /** The medians of wall and of CPU time; NaN if the contender did not run. */
  Measurement median(Workload workload, Contender contender) {
    List<Measurement> all = rounds(workload, contender);
    return new Measurement(
        StatUtils.percentile(all.stream().mapToDouble(Measurement::wallSeconds).toArray(), 50),
        StatUtils.percentile(all.stream().mapToDouble(Measurement::cpuSeconds).toArray(), 50));
  }

  double speedUp(
      Workload workload, Contender of, Contender over, ToDoubleFunction<Measurement> seconds) {
    return seconds.applyAsDouble(median(workload, over))
        / seconds.applyAsDouble(median(workload, of));
  }

  double meanSpeedUp(
      List<Workload> workloads,
      Contender of,
      Contender over,
      ToDoubleFunction<Measurement> seconds) {
    return StatUtils.geometricMean(
        workloads.stream().mapToDouble(workload -> speedUp(workload, of, over, seconds)).toArray());
  }
}
