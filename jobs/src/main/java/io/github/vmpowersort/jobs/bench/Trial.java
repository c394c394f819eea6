package io.github.vmpowersort.jobs.bench;

import com.sun.management.OperatingSystemMXBean;
import io.github.vmpowersort.jobs.runner.JobRunner;
import java.io.IOException;
import java.io.PrintStream;
import java.io.Serializable;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapreduce.Counters;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.TaskCounter;

/** One run of one job with one contender. */
final class Trial implements Serializable {
  private static final long serialVersionUID = 1;

  /** A shorter run is its own sign of progress. */
  private static final long SILENT_NANOS = TimeUnit.SECONDS.toNanos(15);

  private final BundledJob kind;
  private final Contender contender;
  private final ArrayList<Path> inputs;
  private final Path output;

  Trial(BundledJob kind, Contender contender, List<Path> inputs, Path output) {
    this.kind = kind;
    this.contender = contender;
    this.inputs = new ArrayList<>(inputs);
    this.output = output;
  }

  Job createJob(Configuration common) throws IOException {
    Configuration settings = new Configuration(common);
    contender.configure(settings);
    return kind.create(settings, inputs, output);
  }

  /** Runs a job from {@link #createJob}, and throws unless the contender's class sorted. */
  Measurement measure(Job job) throws IOException, InterruptedException {
    OperatingSystemMXBean system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
    long cpuBefore = system.getProcessCpuTime();
    long start = System.nanoTime();
    JobRunner.run(job, progressOfLongRun(start));
    double jobSeconds = (System.nanoTime() - start) / 1e9;
    double ownCpuSeconds = (system.getProcessCpuTime() - cpuBefore) / 1e9;

    Counters counters = job.getCounters();
    long records = counters.findCounter(TaskCounter.MAP_INPUT_RECORDS).getValue();
    if (records == 0) {
      throw new IOException("the input has no records, so there is nothing to measure");
    }
    for (String intended : contender.intendedClasses()) {
      if (!MeteredCollector.allReported(counters, intended)) {
        throw new IOException(
            "not every task used " + intended + "; does a final setting name another class?");
      }
    }
    // The local runner's tasks are threads of this JVM, and leave their CPU counter at zero.
    double cpuSeconds =
        JobRunner.isLocal(job.getConfiguration())
            ? ownCpuSeconds
            : counters.findCounter(TaskCounter.CPU_MILLISECONDS).getValue() / 1e3;
    long spilled = counters.findCounter(TaskCounter.SPILLED_RECORDS).getValue();
    return new Measurement(
        records,
        Map.of(
            Metric.JOB_SECONDS,
            jobSeconds,
            Metric.MAP_SECONDS,
            MeteredCollector.mapSeconds(counters),
            Metric.CPU_SECONDS,
            cpuSeconds,
            Metric.SPILLED_RECORDS,
            (double) spilled,
            Metric.PEAK_BUFFER_BYTES,
            (double) MeteredCollector.peakBufferBytes(counters)));
  }

  private static PrintStream progressOfLongRun(long start) {
    return new PrintStream(System.err) {
      @Override
      public void println(String line) {
        if (System.nanoTime() - start > SILENT_NANOS) {
          System.err.println("  " + line);
        }
      }
    };
  }
}
