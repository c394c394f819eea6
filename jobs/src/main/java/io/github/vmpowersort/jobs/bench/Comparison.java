package io.github.vmpowersort.jobs.bench;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** Every contender's rounds of one job on one input. The first contender is the baseline. */
final class Comparison {
  private final BundledJob job;
  private final String input;
  private final Map<Contender, List<Measurement>> rounds = new LinkedHashMap<>();

  /** {@code input} describes the input to a reader, and may hold any text of the user's. */
  Comparison(BundledJob job, String input) {
    this.job = job;
    this.input = input;
  }

  static String nameOf(BundledJob job) {
    return job.name().toLowerCase(Locale.ROOT);
  }

  void add(Contender contender, Measurement measurement) {
    rounds.computeIfAbsent(contender, absent -> new ArrayList<>()).add(measurement);
  }

  String job() {
    return nameOf(job);
  }

  String input() {
    return input;
  }

  long inputRecords() {
    return rounds(baseline()).get(0).inputRecords();
  }

  List<Contender> contenders() {
    return List.copyOf(rounds.keySet());
  }

  Contender baseline() {
    return contenders().get(0);
  }

  /** In the order in which they ran. */
  List<Measurement> rounds(Contender contender) {
    return rounds.getOrDefault(contender, List.of());
  }

  Spread spread(Contender contender, Metric metric) {
    return new Spread(rounds(contender).stream().mapToDouble(one -> one.get(metric)).toArray());
  }

  double speedUp(Contender contender, Metric metric) {
    return spread(baseline(), metric).median() / spread(contender, metric).median();
  }

  /** A sentence for each challenger, which claims no difference that the rounds do not show. */
  List<String> verdicts() {
    return contenders().stream().skip(1).map(this::verdict).collect(Collectors.toList());
  }

  private String verdict(Contender contender) {
    boolean unclear =
        spread(contender, Metric.JOB_SECONDS).overlaps(spread(baseline(), Metric.JOB_SECONDS));
    return String.format(
        Locale.ROOT,
        "%s: %s is %.1fx as fast as %s%s, and %.1fx on the map side",
        job(),
        contender,
        speedUp(contender, Metric.JOB_SECONDS),
        baseline(),
        unclear ? " (the rounds overlap)" : "",
        speedUp(contender, Metric.MAP_SECONDS));
  }
}
