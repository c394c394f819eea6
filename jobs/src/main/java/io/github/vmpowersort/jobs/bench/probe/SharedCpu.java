package io.github.vmpowersort.jobs.bench.probe;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/**
 * Charges this JVM's CPU time to the local jobs that run in it, whose tasks leave their CPU counter
 * at zero. Jobs that run at once share it equally, so that the sum over a chain is right.
 */
final class SharedCpu {
  private final Map<String, Long> nanosOfRunningJobs = new HashMap<>();
  private long chargedNanos;

  synchronized void start(String job) {
    charge();
    nanosOfRunningJobs.put(job, 0L);
  }

  /** Returns the job's CPU time in nanoseconds. */
  synchronized long stop(String job) {
    charge();
    return Objects.requireNonNullElse(nanosOfRunningJobs.remove(job), 0L);
  }

  private void charge() {
    long total = ProcessHandle.current().info().totalCpuDuration().orElse(Duration.ZERO).toNanos();
    long share = (total - chargedNanos) / Math.max(1, nanosOfRunningJobs.size());
    nanosOfRunningJobs.replaceAll((job, nanos) -> nanos + share);
    chargedNanos = total;
  }
}
