package io.github.vmpowersort.jobs.bench;

import io.github.vmpowersort.jobs.bench.output.Agreement;
import io.github.vmpowersort.jobs.bench.probe.Contender;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** All that {@code bench} found, for the terminal, the JSON and the page alike. */
final class Report {
  private final Map<String, String> environment;
  private final List<Comparison> comparisons;
  private Agreement worstAgreement = Agreement.EQUAL;
  private boolean hasStrays;

  Report(Map<String, String> environment, List<Comparison> comparisons) {
    this.environment = environment;
    this.comparisons = comparisons;
    for (Comparison comparison : comparisons) {
      for (Contender contender : comparison.rounds().contenders()) {
        worstAgreement = worstAgreement.and(comparison.agreement(contender));
        hasStrays |= comparison.rounds().tasks(contender).strays() > 0;
      }
    }
  }

  Map<String, String> environment() {
    return environment;
  }

  List<Comparison> comparisons() {
    return comparisons;
  }

  List<Contender> contenders() {
    return comparisons.get(0).rounds().contenders();
  }

  /** For each job that ran on several run lengths, its comparisons from the shortest runs up. */
  List<List<Comparison>> sweeps() {
    Map<String, List<Comparison>> byJob = new LinkedHashMap<>();
    for (Comparison comparison : comparisons) {
      byJob.computeIfAbsent(comparison.workload().name(), job -> new ArrayList<>()).add(comparison);
    }
    byJob.values().removeIf(sweep -> sweep.size() < 2);
    return List.copyOf(byJob.values());
  }

  /** Whether no check failed. Outputs that cannot be compared fail none. */
  boolean passed() {
    return worstAgreement.level() != Agreement.Level.DIFFERENT && !hasStrays;
  }

  String summary() {
    String classes =
        hasStrays
            ? "NOT every task ran the intended classes: a job names its own, or a node makes"
                + " others final."
            : "Every task ran the intended classes.";
    switch (worstAgreement.level()) {
      case EQUAL:
        return "All outputs agree. " + classes;
      case REORDERED:
        return "All outputs agree, apart from the order of records. " + classes;
      case UNKNOWN:
        return "Cannot tell whether the outputs agree: " + worstAgreement.reason() + ". " + classes;
      default:
        return "The outputs DIFFER: " + worstAgreement.reason() + ". " + classes;
    }
  }
}
