package io.github.vmpowersort.jobs.bench;

import io.github.vmpowersort.hadoop.PowersortCounter;
import io.github.vmpowersort.jobs.bench.probe.Contender;
import io.github.vmpowersort.jobs.bench.probe.JobRecord;
import io.github.vmpowersort.jobs.bench.probe.Meters;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.apache.hadoop.mapreduce.JobCounter;
import org.apache.hadoop.mapreduce.TaskCounter;

/** What one run took: of a whole command, or of one job in its chain. */
final class Measurement {
  private final List<JobRecord> jobs;
  private final Contender contender;
  private final double commandSeconds;

  private Measurement(List<JobRecord> jobs, Contender contender, double commandSeconds) {
    this.jobs = jobs;
    this.contender = contender;
    this.commandSeconds = commandSeconds;
  }

  /** Takes at least one job, all of which have ended, in the order of their submission. */
  static Measurement ofChain(List<JobRecord> jobs, Contender contender, double commandSeconds) {
    return new Measurement(List.copyOf(jobs), contender, commandSeconds);
  }

  /** One measurement for each job. */
  List<Measurement> chain() {
    return jobs.stream()
        .map(job -> new Measurement(List.of(job), contender, Double.NaN))
        .collect(Collectors.toList());
  }

  /** Of the first job. It may be any text of the user's. */
  String jobName() {
    return jobs.get(0).name();
  }

  /** What the maps of all jobs read. */
  long inputRecords() {
    return jobs.stream()
        .mapToLong(job -> job.counter(TaskCounter.MAP_INPUT_RECORDS).orElse(0))
        .sum();
  }

  Tasks tasks() {
    return new Tasks(jobs, contender);
  }

  /** NaN if a counter that it needs is absent. */
  double get(Metric metric) {
    switch (metric) {
      case JOB_SECONDS:
        return secondsWithAJobRunning();
      case COMMAND_SECONDS:
        return commandSeconds;
      case CPU_SECONDS:
        return sum(job -> known(job.cpuMillis())) / 1e3;
      case MAP_SECONDS:
        return ofSortingJobs(job -> meter(job, Meters.MAP_NANOS))
                .reduce(Double::sum)
                .orElse(Double.NaN)
            / 1e9;
      case SORT_SHARE:
        return ofSortingJobs(job -> known(job.counter(PowersortCounter.SORT_MILLIS))).sum()
            / sum(Measurement::taskMillis);
      case SPILLED_RECORDS:
        return sum(job -> job.counter(TaskCounter.SPILLED_RECORDS).orElse(0));
      case PEAK_BUFFER_BYTES:
        return ofSortingJobs(Measurement::meanPeakBufferBytes).max().orElse(Double.NaN);
      default:
        throw new AssertionError(metric);
    }
  }

  /** Jobs that run at once, as a Pig script's may, count once. */
  private double secondsWithAJobRunning() {
    Duration total = Duration.ZERO;
    Instant counted = Instant.MIN;
    for (JobRecord job : jobs) {
      if (job.end().isAfter(counted)) {
        Instant from = job.start().isAfter(counted) ? job.start() : counted;
        total = total.plus(Duration.between(from, job.end()));
        counted = job.end();
      }
    }
    return total.toNanos() / 1e9;
  }

  private static double taskMillis(JobRecord job) {
    OptionalLong maps = job.counter(JobCounter.MILLIS_MAPS);
    if (maps.isPresent()) {
      return (double) maps.getAsLong() + job.counter(JobCounter.MILLIS_REDUCES).orElse(0);
    }
    // The local runner does not time its tasks, and no meter runs in a job that sorts nothing.
    return sorts(job)
        ? (meter(job, Meters.MAP_NANOS) + meter(job, Meters.REDUCE_NANOS)) / 1e6
        : Duration.between(job.start(), job.end()).toNanos() / 1e6;
  }

  /** A mean, since counters can only add. */
  private static double meanPeakBufferBytes(JobRecord job) {
    double hadoops = meter(job, Meters.BUFFER_BYTES);
    return (Double.isNaN(hadoops)
            ? known(job.counter(PowersortCounter.PEAK_BUFFER_BYTES))
            : hadoops)
        / job.maps();
  }

  private double sum(ToDoubleFunction<JobRecord> figure) {
    return jobs.stream().mapToDouble(figure).sum();
  }

  private DoubleStream ofSortingJobs(ToDoubleFunction<JobRecord> figure) {
    return jobs.stream().filter(Measurement::sorts).mapToDouble(figure);
  }

  private static boolean sorts(JobRecord job) {
    return job.maps() > 0 && job.reducers() > 0;
  }

  /** A meter that did not run leaves its counter at zero, if the other meter has claimed it. */
  private static double meter(JobRecord job, String counter) {
    double value = known(job.counter(Meters.GROUP, counter));
    return value > 0 ? value : Double.NaN;
  }

  private static double known(OptionalLong value) {
    return value.isPresent() ? (double) value.getAsLong() : Double.NaN;
  }
}
