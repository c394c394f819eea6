package io.github.vmpowersort.jobs.bench;

import io.github.vmpowersort.jobs.bench.probe.Contender;
import io.github.vmpowersort.jobs.bench.probe.JobRecord;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.FileUtil;
import org.apache.hadoop.mapred.YarnClientProtocolProvider;
import org.apache.hadoop.mapreduce.JobStatus;
import org.apache.hadoop.mapreduce.TaskCounter;
import org.apache.hadoop.mapreduce.protocol.ClientProtocol;
import org.apache.hadoop.mapreduce.protocol.ClientProtocolProvider;
import org.jspecify.annotations.Nullable;

/**
 * Runs each trial as a new process on the private site, so that none inherits another's compiled
 * code or garbage, and reads what the probe recorded there.
 */
final class CommandRunner {
  /** A shorter run is its own sign of progress. */
  private static final int PROGRESS_SECONDS = 15;

  /** Enough for a stack trace and the lines that a driver prints after it. */
  private static final int TAIL_BYTES = 6_000;

  private final Site site;
  private final PrivateSite privateSite;
  private final Workspace workspace;
  private final boolean verbose;
  private final Path records;
  private final Path log;
  private @Nullable Process running;
  private boolean aborted;

  CommandRunner(Site site, Workspace workspace, boolean verbose) throws IOException {
    this.site = site;
    this.workspace = workspace;
    this.verbose = verbose;
    privateSite = new PrivateSite(site, workspace.localDirectory());
    records = Files.createDirectory(workspace.localDirectory().resolve("records"));
    log = Files.createFile(workspace.localDirectory().resolve("log"));
  }

  Measurement run(Workload workload, Contender contender) throws IOException, InterruptedException {
    FileUtil.fullyDeleteContents(records.toFile());
    privateSite.switchTo(contender, records);
    ProcessBuilder command = new ProcessBuilder(workload.command(workspace, privateSite));
    privateSite.export(command.environment());
    if (verbose) {
      command.inheritIO().redirectInput(ProcessBuilder.Redirect.PIPE);
    } else {
      command.redirectErrorStream(true).redirectOutput(log.toFile());
    }
    long start = System.nanoTime();
    Process process = start(command);
    while (!process.waitFor(PROGRESS_SECONDS, TimeUnit.SECONDS)) {
      List<String> tail = tailOfLog();
      System.err.println("  " + (tail.isEmpty() ? "running" : tail.get(tail.size() - 1)));
    }
    double commandSeconds = (System.nanoTime() - start) / 1e9;
    checkNotAborted();
    List<JobRecord> jobs = JobRecord.readAll(records);
    String problem = problemWith(process.exitValue(), jobs);
    if (problem != null) {
      tailOfLog().forEach(line -> System.err.println("  " + line));
      throw new IOException(workload.name() + " as " + contender + ": " + problem);
    }
    return Measurement.ofChain(jobs, contender, commandSeconds);
  }

  private static @Nullable String problemWith(int exitStatus, List<JobRecord> jobs) {
    if (exitStatus != 0) {
      return "it ended with status " + exitStatus;
    }
    if (jobs.isEmpty()) {
      return "no MapReduce job was seen. The command must submit one, and have $HADOOP_CONF_DIR,"
          + " or {conf}, before Hadoop's jars on its class path";
    }
    for (JobRecord job : jobs) {
      if (job.state() == JobStatus.State.RUNNING) {
        return "it did not wait for the end of " + job.id();
      }
      if (job.state() != JobStatus.State.SUCCEEDED) {
        return job.id() + " " + job.state();
      }
      if (job.maps() > 0 && job.counter(TaskCounter.MAP_INPUT_RECORDS).isEmpty()) {
        return job.id()
            + " gave no counters. It has more than mapreduce.job.counters.max, or the cluster has"
            + " no history server";
      }
    }
    return null;
  }

  private synchronized Process start(ProcessBuilder command) throws IOException {
    checkNotAborted();
    running = command.start();
    // No run may wait for a terminal, or use up what the next would read.
    running.getOutputStream().close();
    return running;
  }

  private synchronized void checkNotAborted() throws IOException {
    if (aborted) {
      throw new IOException("stopped");
    }
  }

  private List<String> tailOfLog() throws IOException {
    try (RandomAccessFile file = new RandomAccessFile(log.toFile(), "r")) {
      long length = file.length();
      byte[] tail = new byte[(int) Math.min(length, TAIL_BYTES)];
      file.seek(length - tail.length);
      file.readFully(tail);
      return new String(tail, Charset.defaultCharset())
          .lines()
          .skip(tail.length < length ? 1 : 0)
          .filter(line -> !line.isBlank())
          .collect(Collectors.toList());
    }
  }

  /** Ends the command and its jobs on the cluster, if any still run, and starts no more. */
  synchronized void abort() throws IOException, InterruptedException {
    if (aborted) {
      return;
    }
    aborted = true;
    if (running != null && running.isAlive()) {
      List<ProcessHandle> descendants = running.descendants().collect(Collectors.toList());
      running.destroyForcibly();
      descendants.forEach(ProcessHandle::destroyForcibly);
      running.waitFor();
    }
    for (JobRecord job : JobRecord.readAll(records)) {
      if (!job.isLocal() && job.state() == JobStatus.State.RUNNING) {
        kill(job);
      }
    }
  }

  private void kill(JobRecord job) throws IOException, InterruptedException {
    ClientProtocolProvider provider = new YarnClientProtocolProvider();
    ClientProtocol yarn = provider.create(site.settings());
    if (yarn == null) {
      System.err.println("bench: " + job.id() + " may still be running");
      return;
    }
    try {
      yarn.killJob(job.id());
    } catch (IOException e) {
      System.err.println("bench: cannot kill " + job.id() + ": " + e.getMessage());
    } finally {
      provider.close(yarn);
    }
  }
}
