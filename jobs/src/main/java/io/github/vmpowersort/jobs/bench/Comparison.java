package io.github.vmpowersort.jobs.bench;

import io.github.vmpowersort.jobs.bench.output.Agreement;
import io.github.vmpowersort.jobs.bench.output.OutputDigest;
import io.github.vmpowersort.jobs.bench.output.OutputKind;
import io.github.vmpowersort.jobs.bench.probe.Contender;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What all runs of one workload took, and how their outputs compare with that of the first. */
final class Comparison {
  private final Workload workload;
  private final Rounds rounds = new Rounds();
  private final Map<Contender, Agreement> worstAgreements = new EnumMap<>(Contender.class);
  private @Nullable OutputDigest firstOutput;

  Comparison(Workload workload) {
    this.workload = workload;
  }

  void add(Contender contender, Measurement measurement, OutputDigest output) {
    rounds.add(contender, measurement);
    if (firstOutput == null) {
      firstOutput = output;
    }
    worstAgreements.merge(contender, output.compareTo(firstOutput), Agreement::and);
  }

  Workload workload() {
    return workload;
  }

  Rounds rounds() {
    return rounds;
  }

  /** The worst of the contender's rounds. */
  Agreement agreement(Contender contender) {
    Agreement own = Objects.requireNonNull(worstAgreements.get(contender));
    Agreement baselines = Objects.requireNonNull(worstAgreements.get(rounds.baseline()));
    // A user's job may write the time or a random sample, which is no contender's fault.
    boolean varies =
        workload.outputKind() == OutputKind.ANY && baselines.level() == Agreement.Level.DIFFERENT;
    return varies && !own.holds()
        ? Agreement.unknown("the rounds of " + rounds.baseline() + " differ from each other")
        : own;
  }

  /** A sentence for each challenger, which claims no difference that the rounds do not show. */
  List<String> verdicts() {
    return rounds.contenders().stream().skip(1).map(this::verdict).collect(Collectors.toList());
  }

  private String verdict(Contender contender) {
    Spread own = rounds.spread(contender, Metric.JOB_SECONDS);
    StringBuilder verdict =
        new StringBuilder(
            String.format(
                Locale.ROOT,
                "%s: %s is %.1fx as fast as %s",
                workload.name(),
                contender,
                rounds.speedUp(contender, Metric.JOB_SECONDS),
                rounds.baseline()));
    if (own.overlaps(rounds.spread(rounds.baseline(), Metric.JOB_SECONDS))) {
      verdict.append(" (the rounds overlap)");
    }
    double mapSide = rounds.speedUp(contender, Metric.MAP_SECONDS);
    if (!Double.isNaN(mapSide)) {
      verdict.append(String.format(Locale.ROOT, ", and %.1fx on the map side", mapSide));
    }
    Spread share = rounds.spread(contender, Metric.SORT_SHARE);
    if (share.isKnown()) {
      verdict.append("; the sort is still ").append(Metric.SORT_SHARE.format(share.median()));
      verdict.append(" of its tasks' time");
    }
    return verdict.toString();
  }
}
