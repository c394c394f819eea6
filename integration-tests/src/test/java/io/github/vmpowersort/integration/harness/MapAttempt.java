package io.github.vmpowersort.integration.harness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.vmpowersort.hadoop.PowersortCounter;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileUtil;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapred.MapOutputCollector;
import org.apache.hadoop.mapred.MapOutputFile;
import org.apache.hadoop.mapred.MapTask;
import org.apache.hadoop.mapred.Task;
import org.apache.hadoop.mapred.TaskAttemptID;
import org.apache.hadoop.mapreduce.MRConfig;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.apache.hadoop.mapreduce.TaskCounter;
import org.apache.hadoop.mapreduce.security.TokenCache;
import org.apache.hadoop.security.Credentials;
import org.apache.hadoop.security.UserGroupInformation;
import org.apache.hadoop.util.Progress;
import org.apache.hadoop.util.ReflectionUtils;

/**
 * One map's collector, called as MapTask calls it, in directories of its own. This is far quicker
 * than a job. Closing it checks that our collector left no thread, open file or pooled codec.
 */
public final class MapAttempt implements AutoCloseable {
  /** A mapper's part of the work. */
  public interface Body {
    void emit(MapOutputCollector<Object, Object> collector) throws Exception;
  }

  private static final int LOCAL_DIRECTORIES = 3;

  private final Engine engine;
  private final JobConf job;
  private final Path root = Files.createTempDirectory("map-attempt");
  private final Disk disk = Disk.replaceCurrent();
  private final Progress sortPhase = new Progress();
  private final AtomicLong progressReports = new AtomicLong();
  private final MapTask task;
  private final Task.TaskReporter reporter;
  private final Leftovers leftovers;

  public MapAttempt(Engine engine, JobConf settings) throws IOException {
    this.engine = engine;
    job = engine.configure(settings);
    job.setStrings(
        MRConfig.LOCAL_DIR,
        IntStream.range(0, LOCAL_DIRECTORIES)
            .mapToObj(i -> root + "/disk" + i)
            .toArray(String[]::new));
    Credentials credentials = new Credentials();
    TokenCache.setEncryptedSpillKey("a 16-byte secret".getBytes(UTF_8), credentials);
    UserGroupInformation.getCurrentUser().addCredentials(credentials);
    task =
        new MapTask("job.xml", TaskAttemptID.forName("attempt_1_0001_m_000000_0"), 0, null, 1) {
          @Override
          public Progress getSortPhase() {
            return sortPhase;
          }
        };
    task.setConf(job);
    reporter =
        task.new TaskReporter(new Progress(), null) {
          @Override
          public void progress() {
            progressReports.incrementAndGet();
          }
        };
    leftovers = new Leftovers(job);
  }

  /** Runs the records through an engine and returns its output. */
  public static List<Stored> outputOf(Engine engine, JobConf job, List<Emitted> records)
      throws Exception {
    try (MapAttempt attempt = new MapAttempt(engine, job)) {
      attempt.run(records);
      return attempt.output();
    }
  }

  public static Body emitting(List<Emitted> records) {
    return collector -> {
      for (Emitted record : records) {
        collector.collect(record.key(), record.value(), record.partition());
      }
    };
  }

  public void run(List<Emitted> records) throws Exception {
    run(emitting(records));
  }

  public void run(Body body) throws Exception {
    run(Api.NEW, body);
  }

  /**
   * After a failure the old API only closes. The new one flushes again, and closes if that works.
   */
  public void run(Api api, Body body) throws Exception {
    MapOutputCollector<Object, Object> collector = start();
    try {
      body.emit(collector);
      collector.flush();
      collector.close();
    } catch (Exception | Error failure) {
      try {
        if (api == Api.NEW) {
          collector.flush();
        }
        collector.close();
      } catch (Exception expected) {
        // MapTask only logs a second failure.
      }
      throw failure;
    }
  }

  @SuppressWarnings("unchecked") // The job names the class at run time.
  private MapOutputCollector<Object, Object> start() throws Exception {
    Class<?> type =
        job.getClass(MRJobConfig.MAP_OUTPUT_COLLECTOR_CLASS_ATTR, MapTask.MapOutputBuffer.class);
    var collector = (MapOutputCollector<Object, Object>) ReflectionUtils.newInstance(type, job);
    collector.init(new MapOutputCollector.Context(task, job, reporter));
    return collector;
  }

  public List<Stored> output() throws IOException {
    List<Stored> records = new ArrayList<>();
    readOutput(records::add);
    return records;
  }

  /** Stops listening to the disk, and reads the output from where the shuffle would look. */
  public void readOutput(Consumer<Stored> consumer) throws IOException {
    disk.listen((call, file) -> {});
    MapOutputFile names = task.getMapOutputFile();
    MapOutputReader.read(job, names.getOutputFile(), names.getOutputIndexFile(), consumer);
    assertThat(counter(TaskCounter.MAP_OUTPUT_MATERIALIZED_BYTES))
        .isEqualTo(new File(names.getOutputFile().toUri().getPath()).length());
    assertThat(counter(PowersortCounter.COLLECTOR_TASKS))
        .as("maps that ran our collector")
        .isEqualTo(engine.usesCollector() ? 1 : 0);
  }

  public long counter(Enum<?> name) {
    return reporter.getCounter(name).getValue();
  }

  public long progressReports() {
    return progressReports.get();
  }

  public float sortProgress() {
    return sortPhase.get();
  }

  public Disk disk() {
    return disk;
  }

  /** Every file that is now in the local directories. */
  public List<Path> files() throws IOException {
    try (Stream<Path> paths = Files.walk(root)) {
      return paths.filter(Files::isRegularFile).toList();
    }
  }

  public List<String> fileNames() throws IOException {
    return files().stream().map(file -> file.getFileName().toString()).toList();
  }

  @Override
  public void close() throws InterruptedException {
    try {
      if (engine.usesCollector()) {
        leftovers.assertNone();
        assertThat(disk.openFiles()).as("open files").isEmpty();
      }
    } finally {
      Disk.replaceCurrent();
      FileUtil.fullyDelete(root.toFile());
    }
  }
}
