package io.github.vmpowersort.jobs.runner;

import io.github.vmpowersort.jobs.cli.Failures;
import java.io.IOException;
import java.io.PrintStream;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.JobStatus;
import org.apache.hadoop.mapreduce.MRConfig;
import org.apache.hadoop.mapreduce.TaskCompletionEvent;
import org.apache.hadoop.mapreduce.lib.output.FileOutputFormat;

/** Runs a job to its end. {@link Job#waitForCompletion} would notice that end seconds late. */
public final class JobRunner {
  /** Asking the local runner is a field read; asking a cluster is a remote call. */
  private static final long LOCAL_POLL_MILLIS = 5;

  private static final long CLUSTER_POLL_MILLIS = 100;
  private static final long REPORT_NANOS = TimeUnit.SECONDS.toNanos(3);

  private JobRunner() {}

  /** Tells whether a job with these settings runs in this JVM, on Hadoop's local runner. */
  public static boolean isLocal(Configuration settings) {
    return MRConfig.LOCAL_FRAMEWORK_NAME.equals(
        settings.get(MRConfig.FRAMEWORK_NAME, MRConfig.LOCAL_FRAMEWORK_NAME));
  }

  /**
   * Submits the job and returns once it has succeeded.
   *
   * @param progress gets a line every few seconds in which the job has advanced
   * @throws IOException with the cause, if the job fails or is killed
   */
  public static void run(Job job, PrintStream progress) throws IOException, InterruptedException {
    try (LocalFailureLog localFailure = new LocalFailureLog();
        LocalScratch ignored = new LocalScratch(job)) {
      job.submit();
      JobStatus status = await(job, progress);
      if (status.getState() != JobStatus.State.SUCCEEDED) {
        removeEmptyOutput(job);
        if (isLocal(job.getConfiguration())) {
          Throwable cause = localFailure.await(job.getJobID());
          throw new IOException(cause == null ? "the job failed" : Failures.describe(cause), cause);
        }
        throw new IOException(
            job.getJobID() + " " + status.getState() + ": " + clusterDiagnosis(job, status));
      }
    } catch (ClassNotFoundException e) {
      throw new IOException("a class that the job names is missing", e);
    }
  }

  private static JobStatus await(Job job, PrintStream progress)
      throws IOException, InterruptedException {
    boolean local = isLocal(job.getConfiguration());
    long lastReportTime = System.nanoTime();
    String lastReport = "";
    JobStatus status = job.getStatus();
    while (!status.isJobComplete()) {
      // Whenever one map ends, the local runner says for a moment that all have.
      boolean doubtful = local && status.getMapProgress() >= 1 && status.getReduceProgress() == 0;
      if (!doubtful && System.nanoTime() - lastReportTime >= REPORT_NANOS) {
        String report =
            String.format(
                Locale.ROOT,
                "%s: map %.0f%%, reduce %.0f%%",
                job.getJobName(),
                100 * status.getMapProgress(),
                100 * status.getReduceProgress());
        if (!report.equals(lastReport)) {
          progress.println(report);
        }
        lastReport = report;
        lastReportTime = System.nanoTime();
      }
      Thread.sleep(local ? LOCAL_POLL_MILLIS : CLUSTER_POLL_MILLIS);
      status = job.getStatus();
    }
    return status;
  }

  /** The first line that the last failed task reported: the job's own text only counts tasks. */
  private static String clusterDiagnosis(Job job, JobStatus status)
      throws IOException, InterruptedException {
    String diagnosis = status.getFailureInfo();
    for (TaskCompletionEvent event : job.getTaskCompletionEvents(0, Short.MAX_VALUE)) {
      if (event.getStatus() == TaskCompletionEvent.Status.FAILED
          || event.getStatus() == TaskCompletionEvent.Status.TIPFAILED) {
        String[] reports = job.getTaskDiagnostics(event.getTaskAttemptId());
        if (reports != null && reports.length > 0) {
          diagnosis = reports[0].lines().findFirst().orElse(diagnosis);
        }
      }
    }
    return diagnosis;
  }

  /** A failed job leaves the directory that it made, which would refuse the next attempt. */
  private static void removeEmptyOutput(Job job) throws IOException {
    Path output = FileOutputFormat.getOutputPath(job);
    if (output != null) {
      FileSystem fileSystem = output.getFileSystem(job.getConfiguration());
      if (fileSystem.exists(output) && fileSystem.listStatus(output).length == 0) {
        fileSystem.delete(output, false);
      }
    }
  }
}
