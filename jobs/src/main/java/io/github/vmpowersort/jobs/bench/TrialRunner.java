package io.github.vmpowersort.jobs.bench;

import java.io.IOException;

/** Where trials run. */
interface TrialRunner {
  Measurement run(Trial trial) throws IOException, InterruptedException;

  /** Ends the trial that another thread is running, if there is one, and starts no more. */
  void abort() throws IOException, InterruptedException;
}
