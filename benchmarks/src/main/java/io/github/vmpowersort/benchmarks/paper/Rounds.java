package io.github.vmpowersort.benchmarks.paper;

import java.util.List;
import java.util.function.DoubleSupplier;
import org.openjdk.jmh.runner.RunnerException;

/** Runs as many whole rounds of the experiments as a time limit allows. */
final class Rounds {
  private final List<Experiment> experiments;
  private final DoubleSupplier minutesLeft;

  Rounds(List<Experiment> experiments, DoubleSupplier minutesLeft) {
    this.experiments = experiments;
    this.minutesLeft = minutesLeft;
  }

  /**
   * Runs up to {@code most} rounds, and returns how many were completed. A round begins only if
   * there is as much time left as the one before it took, and no step begins once the time is up.
   */
  int run(int most) throws RunnerException {
    double lastRound = 0;
    for (int sample = 0; sample < most; sample++) {
      double leftAtStart = minutesLeft.getAsDouble();
      if (leftAtStart < lastRound || !runRound(sample)) {
        return sample;
      }
      lastRound = leftAtStart - minutesLeft.getAsDouble();
    }
    return most;
  }

  private boolean runRound(int sample) throws RunnerException {
    for (Experiment experiment : experiments) {
      for (Experiment.Step step : experiment.steps(sample)) {
        if (minutesLeft.getAsDouble() <= 0) {
          return false;
        }
        step.run();
      }
    }
    return true;
  }
}
