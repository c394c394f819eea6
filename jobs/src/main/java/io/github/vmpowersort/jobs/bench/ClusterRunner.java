package io.github.vmpowersort.jobs.bench;

import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.mapreduce.Job;
import org.jspecify.annotations.Nullable;

/** Submits trials from this JVM: on a cluster, every task has a fresh JVM anyway. */
final class ClusterRunner implements TrialRunner {
  private final Configuration settings;
  private volatile @Nullable Job running;
  private volatile boolean aborted;

  ClusterRunner(Configuration settings) {
    this.settings = settings;
  }

  @Override
  public Measurement run(Trial trial) throws IOException, InterruptedException {
    try (Job job = trial.createJob(settings)) {
      running = job;
      if (aborted) {
        throw new IOException("stopped");
      }
      return trial.measure(job);
    } finally {
      running = null;
    }
  }

  @Override
  public void abort() throws IOException {
    aborted = true;
    Job job = running;
    if (job != null && job.getJobID() != null) {
      job.killJob();
    }
  }
}
