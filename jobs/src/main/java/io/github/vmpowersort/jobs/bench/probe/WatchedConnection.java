package io.github.vmpowersort.jobs.bench.probe;

import java.io.IOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.mapred.LocalJobRunner;
import org.apache.hadoop.mapreduce.Counters;
import org.apache.hadoop.mapreduce.JobID;
import org.apache.hadoop.mapreduce.JobStatus;
import org.apache.hadoop.mapreduce.counters.LimitExceededException;
import org.apache.hadoop.mapreduce.protocol.ClientProtocol;
import org.apache.hadoop.mapreduce.protocol.ClientProtocolProvider;
import org.jspecify.annotations.Nullable;

/**
 * Passes a driver's calls on, and records each job that it submits.
 *
 * <p>A thread polls each job, because drivers notice its end seconds late. But a driver that sees
 * the end first may exit at once, so no driver is told of it until the record is written.
 */
final class WatchedConnection implements InvocationHandler {
  /** Asking the local runner is a field read; asking a cluster is a remote call. */
  private static final long LOCAL_POLL_MILLIS = 5;

  private static final long CLUSTER_POLL_MILLIS = 100;

  /** Shared, because a driver may ask after a job through another connection. */
  private static final Map<String, JobRecord> RUNNING = new ConcurrentHashMap<>();

  private static final SharedCpu LOCAL_CPU = new SharedCpu();

  private final ClientProtocolProvider provider;
  private final ClientProtocol real;
  private final Configuration job;
  private final Path records;

  /** The driver and each polling thread. The last to leave closes the connection. */
  private final AtomicInteger users = new AtomicInteger(1);

  private Instant submissionStart = Instant.now();

  WatchedConnection(
      ClientProtocolProvider provider, ClientProtocol real, Configuration job, Path records) {
    this.provider = provider;
    this.real = real;
    this.job = job;
    this.records = records;
  }

  @Override
  public @Nullable Object invoke(Object proxy, Method method, Object[] arguments) throws Throwable {
    switch (method.getName()) {
      case "getNewJobID":
        submissionStart = Instant.now();
        return passOn(method, arguments);
      case "submitJob":
        return submit(method, arguments);
      case "getJobStatus":
        return poll((JobID) arguments[0]);
      default:
        return passOn(method, arguments);
    }
  }

  private Object passOn(Method method, Object[] arguments) throws Throwable {
    try {
      return method.invoke(real, arguments);
    } catch (InvocationTargetException e) {
      throw e.getCause();
    }
  }

  private Object submit(Method submitJob, Object[] arguments) throws Throwable {
    JobID id = (JobID) arguments[0];
    JobRecord record = new JobRecord(id, job, submissionStart, real instanceof LocalJobRunner);
    // Written first, so that bench can kill the job however early it is stopped itself.
    record.writeTo(records);
    if (record.isLocal()) {
      LOCAL_CPU.start(id.toString());
    }
    RUNNING.put(id.toString(), record);
    Object status = passOn(submitJob, arguments);
    users.incrementAndGet();
    // Not a daemon, so that a driver that returns without waiting still leaves a whole record.
    Thread watcher = new Thread(() -> watch(id, record.isLocal()), "bench watches " + id);
    watcher.setDaemon(false);
    watcher.start();
    return status;
  }

  private void watch(JobID id, boolean local) {
    try {
      try {
        while (RUNNING.containsKey(id.toString()) && poll(id) != null) {
          Thread.sleep(local ? LOCAL_POLL_MILLIS : CLUSTER_POLL_MILLIS);
        }
      } finally {
        release();
      }
    } catch (IOException | InterruptedException e) {
      // The driver's own polls can still complete the record.
      System.err.println("bench: lost sight of " + id + ": " + e);
    }
  }

  private @Nullable JobStatus poll(JobID id) throws IOException, InterruptedException {
    JobStatus live = real.getJobStatus(id);
    if (live == null) {
      return null;
    }
    // The local runner goes on changing the object that it returns.
    JobStatus status = (JobStatus) live.clone();
    JobRecord record = RUNNING.get(id.toString());
    if (record != null && status.isJobComplete()) {
      finish(id, record, status.getState());
    }
    return status;
  }

  private void finish(JobID id, JobRecord record, JobStatus.State state)
      throws IOException, InterruptedException {
    synchronized (record) {
      if (record.state() == JobStatus.State.RUNNING) {
        Instant end = Instant.now();
        if (record.isLocal()) {
          record.setLocalCpuNanos(LOCAL_CPU.stop(id.toString()));
        }
        record.finish(state, end, countersOf(id));
        record.writeTo(records);
        RUNNING.remove(id.toString());
      }
    }
  }

  /** A job with too many counters fails only a driver that asks for them, and this one may not. */
  private Counters countersOf(JobID id) throws IOException, InterruptedException {
    try {
      return Objects.requireNonNullElseGet(real.getJobCounters(id), Counters::new);
    } catch (LimitExceededException e) {
      return new Counters();
    }
  }

  void release() throws IOException {
    if (users.decrementAndGet() == 0) {
      provider.close(real);
    }
  }
}
