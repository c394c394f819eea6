package io.github.vmpowersort.jobs.bench;

import io.github.vmpowersort.jobs.bench.output.OutputDigest;
import io.github.vmpowersort.jobs.bench.probe.Contender;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Runs every contender's rounds of a workload. */
final class Tournament {
  /** Runs a workload once, which leaves its output in the workspace. */
  interface Runner {
    Measurement run(Workload workload, Contender contender)
        throws IOException, InterruptedException;
  }

  private final Workspace workspace;
  private final Runner runner;
  private final List<Contender> contenders;
  private final int rounds;

  Tournament(Workspace workspace, Runner runner, List<Contender> contenders, int rounds) {
    this.workspace = workspace;
    this.runner = runner;
    this.contenders = contenders;
    this.rounds = rounds;
  }

  Comparison play(Workload workload) throws IOException, InterruptedException {
    workload.prepare(workspace);
    Comparison comparison = new Comparison(workload);
    List<Contender> order = new ArrayList<>(contenders);
    for (int round = 1; round <= rounds; round++) {
      for (Contender contender : order) {
        workspace.clearOutput();
        Measurement measurement = runner.run(workload, contender);
        if (measurement.inputRecords() == 0) {
          throw new IOException("the input has no records, so there is nothing to measure");
        }
        comparison.add(
            contender,
            measurement,
            new OutputDigest(workspace.output(), workload.outputKind(), workspace.settings()));
        System.err.printf(
            "%s: round %d of %d, %-9s %8s%n",
            workload.name(),
            round,
            rounds,
            contender,
            Metric.JOB_SECONDS.format(measurement.get(Metric.JOB_SECONDS)));
      }
      // So that neither a warming cache nor a heating CPU keeps favouring one contender.
      Collections.reverse(order);
    }
    return comparison;
  }
}
