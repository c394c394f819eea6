package io.github.vmpowersort.benchmarks.paper;

import java.io.IOException;
import java.util.List;
import org.openjdk.jmh.runner.RunnerException;

/** One of the paper's measurements, taken in rounds. Each round gives every case one more input. */
interface Experiment {
  /** A piece of work, after which the experiment can stop and still report whole rows. */
  interface Step {
    void run() throws RunnerException;
  }

  /** The work of the round that sorts this sample of each input. */
  List<Step> steps(int sample);

  /**
   * Prints tables, and writes files, once {@code samples} rounds are complete. What a later round
   * has measured is left out if it would give two sorts different inputs.
   */
  void report(int samples) throws IOException;
}
