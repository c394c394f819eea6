package io.github.vmpowersort.jobs.bench.probe;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalLong;
import java.util.Properties;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.mapreduce.Counter;
import org.apache.hadoop.mapreduce.CounterGroup;
import org.apache.hadoop.mapreduce.Counters;
import org.apache.hadoop.mapreduce.JobID;
import org.apache.hadoop.mapreduce.JobStatus;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.apache.hadoop.mapreduce.TaskCounter;

/** What the probe saw of one job. It reaches {@code bench} as a file of properties. */
public final class JobRecord {
  private static final String SUFFIX = ".job";

  private final Properties facts = new Properties();

  private JobRecord() {}

  /** Describes a job whose settings Hadoop has completed for submission. */
  public JobRecord(JobID id, Configuration job, Instant start, boolean local) {
    put("id", id);
    put("name", job.get(MRJobConfig.JOB_NAME, ""));
    put("maps", job.getInt(MRJobConfig.NUM_MAPS, 0));
    put("reducers", job.getInt(MRJobConfig.NUM_REDUCES, 1));
    put("start", start);
    put("local", local);
    put("state", JobStatus.State.RUNNING);
  }

  /** The records in {@code directory}, in the order of submission. */
  public static List<JobRecord> readAll(Path directory) throws IOException {
    List<JobRecord> records = new ArrayList<>();
    try (DirectoryStream<Path> files = Files.newDirectoryStream(directory, "*" + SUFFIX)) {
      for (Path file : files) {
        JobRecord record = new JobRecord();
        try (InputStream in = Files.newInputStream(file)) {
          record.facts.load(in);
        }
        records.add(record);
      }
    }
    records.sort(Comparator.comparing(JobRecord::start));
    return records;
  }

  /** Replaces the job's file in one step, since the driver may be killed at any moment. */
  void writeTo(Path directory) throws IOException {
    Path draft = directory.resolve(id() + ".draft");
    try (OutputStream out = Files.newOutputStream(draft)) {
      facts.store(out, null);
    }
    Files.move(draft, directory.resolve(id() + SUFFIX), StandardCopyOption.ATOMIC_MOVE);
  }

  /** Adds what is known once the job has ended. */
  public void finish(JobStatus.State state, Instant end, Counters counters) {
    put("state", state);
    put("end", end);
    for (CounterGroup group : counters) {
      for (Counter counter : group) {
        put(counterKey(group.getName(), counter.getName()), counter.getValue());
      }
    }
  }

  void setLocalCpuNanos(long nanos) {
    put("cpuMillis", nanos / 1_000_000);
  }

  public JobID id() {
    return JobID.forName(facts.getProperty("id"));
  }

  public String name() {
    return facts.getProperty("name");
  }

  public int maps() {
    return Integer.parseInt(facts.getProperty("maps"));
  }

  public int reducers() {
    return Integer.parseInt(facts.getProperty("reducers"));
  }

  /** Whether the job ran in its driver's JVM. */
  public boolean isLocal() {
    return Boolean.parseBoolean(facts.getProperty("local"));
  }

  public JobStatus.State state() {
    return JobStatus.State.valueOf(facts.getProperty("state"));
  }

  public Instant start() {
    return Instant.parse(facts.getProperty("start"));
  }

  /** Only for a job that has ended. */
  public Instant end() {
    return Instant.parse(facts.getProperty("end"));
  }

  public OptionalLong cpuMillis() {
    return isLocal() ? number("cpuMillis") : counter(TaskCounter.CPU_MILLISECONDS);
  }

  public OptionalLong counter(Enum<?> counter) {
    return counter(counter.getDeclaringClass().getName(), counter.name());
  }

  /** Empty if no task reported that counter. */
  public OptionalLong counter(String group, String name) {
    return number(counterKey(group, name));
  }

  private OptionalLong number(String key) {
    String value = facts.getProperty(key);
    return value == null ? OptionalLong.empty() : OptionalLong.of(Long.parseLong(value));
  }

  private static String counterKey(String group, String name) {
    return "counter/" + group + "/" + name;
  }

  private void put(String key, Object value) {
    facts.setProperty(key, value.toString());
  }
}
