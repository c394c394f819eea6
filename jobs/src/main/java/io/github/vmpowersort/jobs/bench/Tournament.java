package io.github.vmpowersort.jobs.bench;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.util.StringUtils.TraditionalBinaryPrefix;

/** Runs every contender's rounds of a job, and stops at the first output that differs. */
final class Tournament {
  private final Workspace workspace;
  private final TrialRunner runner;
  private final List<Contender> contenders;
  private final int rounds;

  Tournament(Workspace workspace, TrialRunner runner, List<Contender> contenders, int rounds) {
    this.workspace = workspace;
    this.runner = runner;
    this.contenders = contenders;
    this.rounds = rounds;
  }

  Comparison onGeneratedInput(BundledJob job, long size, long runLength)
      throws IOException, InterruptedException {
    String description =
        String.format(
            Locale.ROOT,
            "%s generated, %s",
            TraditionalBinaryPrefix.long2String(size, "B", 1),
            runLength == 1
                ? "in random order"
                : String.format(Locale.ROOT, "in sorted runs of %,d", runLength));
    System.err.println(Comparison.nameOf(job) + ": writing the input");
    Path input = workspace.resolve("input");
    try (OutputStream out = workspace.fileSystem().create(input, false)) {
      new InputGenerator(job, size, runLength).writeTo(out);
    }
    Comparison comparison = onFiles(job, List.of(input), description);
    workspace.fileSystem().delete(input, false);
    return comparison;
  }

  Comparison onFiles(BundledJob job, List<Path> inputs, String description)
      throws IOException, InterruptedException {
    Comparison comparison = new Comparison(job, description);
    Path output = workspace.resolve("output");
    List<Contender> order = new ArrayList<>(contenders);
    String firstDigest = null;
    for (int round = 1; round <= rounds; round++) {
      for (Contender contender : order) {
        Measurement measurement = runner.run(new Trial(job, contender, inputs, output));
        String digest = OutputDigest.of(job, workspace.fileSystem(), output);
        workspace.fileSystem().delete(output, true);
        if (firstDigest == null) {
          firstDigest = digest;
        } else if (!digest.equals(firstDigest)) {
          throw new IOException(
              String.format(
                  "the outputs of %s differ: %s wrote %s, but %s in round %d wrote %s",
                  comparison.job(), contenders.get(0), firstDigest, contender, round, digest));
        }
        comparison.add(contender, measurement);
        System.err.printf(
            "%s: round %d of %d, %-9s %8s%n",
            comparison.job(),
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
