package io.github.vmpowersort.hadoop;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.FileUtil;
import org.apache.hadoop.io.DataInputBuffer;
import org.apache.hadoop.io.DataOutputBuffer;
import org.apache.hadoop.io.RawComparator;
import org.apache.hadoop.io.Writable;
import org.apache.hadoop.io.compress.CompressionCodec;
import org.apache.hadoop.io.compress.DefaultCodec;
import org.apache.hadoop.mapred.IFile;
import org.apache.hadoop.mapred.IndexRecord;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapred.MapOutputCollector;
import org.apache.hadoop.mapred.MapOutputFile;
import org.apache.hadoop.mapred.MapTask;
import org.apache.hadoop.mapred.SpillRecord;
import org.apache.hadoop.mapred.Task.TaskReporter;
import org.apache.hadoop.mapred.TaskAttemptID;
import org.apache.hadoop.mapreduce.CryptoUtils;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.apache.hadoop.mapreduce.TaskType;
import org.apache.hadoop.util.Progress;
import org.apache.hadoop.util.ReflectionUtils;

/** One map task's collector, driven without a job, and its output read with Hadoop's reader. */
public final class MapRig implements AutoCloseable {
  /** A serialized record. */
  public record Row(int partition, byte[] key, byte[] value) {
    public static Row of(int partition, Writable key, Writable value) {
      return new Row(partition, serialized(key), serialized(value));
    }

    public static byte[] serialized(Writable field) {
      DataOutputBuffer out = new DataOutputBuffer();
      try {
        field.write(out);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      return Arrays.copyOf(out.getData(), out.getLength());
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Row row
          && partition == row.partition
          && Arrays.equals(key, row.key)
          && Arrays.equals(value, row.value);
    }

    @Override
    public int hashCode() {
      return Arrays.hashCode(key);
    }

    @Override
    public String toString() {
      return partition + ":" + start(key) + "=" + start(value);
    }

    private static String start(byte[] bytes) {
      return HexFormat.of().formatHex(bytes, 0, Math.min(bytes.length, 24));
    }
  }

  /** Parsing Hadoop's default settings takes longer than most tests. */
  private static final JobConf DEFAULTS = new JobConf();

  static {
    DEFAULTS.size();
  }

  public final JobConf job = new JobConf(DEFAULTS);
  private final Path directory = Files.createTempDirectory("map-rig");
  private final List<Row> emitted = new ArrayList<>();
  private MapTask task;
  private TaskReporter reporter;
  private MapOutputCollector<Writable, Writable> collector;

  /** A task with a 1 MB buffer. Change {@link #job} as needed, and then start it. */
  public MapRig(Class<?> keyClass, Class<?> valueClass, int partitions) throws IOException {
    job.set("mapreduce.cluster.local.dir", directory.toString());
    job.setMapOutputKeyClass(keyClass);
    job.setMapOutputValueClass(valueClass);
    job.setNumReduceTasks(partitions);
    job.setInt(MRJobConfig.IO_SORT_MB, 1);
  }

  public MapRig start() throws Exception {
    return start(new PowersortCollector<>());
  }

  public MapRig start(MapOutputCollector<Writable, Writable> chosen) throws Exception {
    task = new MapTask("job.xml", new TaskAttemptID("rig", 1, TaskType.MAP, 0, 0), 0, null, 1);
    task.setConf(job);
    Field sortPhase = MapTask.class.getDeclaredField("sortPhase");
    sortPhase.setAccessible(true);
    sortPhase.set(task, new Progress());
    reporter = task.new TaskReporter(new Progress(), null);
    collector = chosen;
    collector.init(new MapOutputCollector.Context(task, job, reporter));
    return this;
  }

  public void emit(Writable key, Writable value, int partition) throws Exception {
    collector.collect(key, value, partition);
    emitted.add(Row.of(partition, key, value));
  }

  void flush() throws Exception {
    collector.flush();
  }

  /** Flushes, checks that no file was left behind, and returns the output. */
  public List<Row> finish() throws Exception {

    collector.flush();
    collector.close();
    if (collector instanceof PowersortCollector) {

      // Hadoop's store of marked values leaves its files to the task's clean-up.
      assertThat(files())
          .filteredOn(name -> !name.contains("backup_"))
          .containsExactlyInAnyOrder("file.out", "file.out.index");
      assertThat(task.getSortPhase().get()).isEqualTo(1f);
    }
    List<Row> rows = new ArrayList<>();
    readOutput(rows::add);
    return rows;
  }

  /** The oracle: the JDK's stable sort of what was emitted, under the job's own comparator. */
  public List<Row> stablySorted() {
    RawComparator<?> keys = job.getOutputKeyComparator();
    List<Row> rows = new ArrayList<>(emitted);
    rows.sort(
        Comparator.comparingInt(Row::partition)
            .thenComparing((a, b) -> keys.compare(a.key, 0, a.key.length, b.key, 0, b.key.length)));
    return rows;
  }

  /** Finishes, and compares the output with {@link #stablySorted}. */
  public void assertStablySorted() throws Exception {
    List<Row> actual = finish();
    List<Row> expected = stablySorted();
    for (int i = 0; i < Math.min(actual.size(), expected.size()); i++) {
      if (!actual.get(i).equals(expected.get(i))) {
        assertThat(actual.get(i)).as("record %d", i).isEqualTo(expected.get(i));
      }
    }
    assertThat(actual.size()).isEqualTo(expected.size());
  }

  public long counter(Enum<?> name) {
    return reporter.getCounter(name).getValue();
  }

  /** The names of all files in the task's local directory. */
  public List<String> files() {
    return paths().stream().map(path -> path.getFileName().toString()).toList();
  }

  List<Path> paths() {
    try (Stream<Path> tree = Files.walk(directory)) {
      return tree.filter(Files::isRegularFile).toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  long bytesOnDisk() {
    return paths().stream().mapToLong(path -> path.toFile().length()).sum();
  }

  /** Reads the output of a task that has been flushed. */
  void readOutput(Consumer<Row> rows) throws IOException {
    MapOutputFile names = task.getMapOutputFile();
    SpillRecord index = new SpillRecord(names.getOutputIndexFile(), job);
    assertThat(index.size()).isEqualTo(job.getNumReduceTasks());
    CompressionCodec codec =
        job.getCompressMapOutput()
            ? ReflectionUtils.newInstance(job.getMapOutputCompressorClass(DefaultCodec.class), job)
            : null;
    org.apache.hadoop.fs.Path output = names.getOutputFile();
    DataInputBuffer key = new DataInputBuffer();
    DataInputBuffer value = new DataInputBuffer();
    for (int partition = 0; partition < index.size(); partition++) {
      IndexRecord segment = index.getIndex(partition);
      FSDataInputStream in = FileSystem.getLocal(job).getRaw().open(output, 1 << 16);
      in.seek(segment.startOffset);
      int padding = CryptoUtils.cryptoPadding(job);
      in = CryptoUtils.wrapIfNecessary(job, in);
      IFile.Reader<?, ?> reader =
          new IFile.Reader<>(job, in, segment.partLength - padding, codec, null);
      while (reader.nextRawKey(key)) {
        reader.nextRawValue(value);
        rows.accept(new Row(partition, bytesOf(key), bytesOf(value)));
      }
      assertThat(reader.bytesRead).as("raw length").isEqualTo(segment.rawLength - padding);
      reader.close();
    }
  }

  private static byte[] bytesOf(DataInputBuffer field) {
    return Arrays.copyOfRange(field.getData(), field.getPosition(), field.getLength());
  }

  @Override
  public void close() throws IOException, InterruptedException {
    if (collector != null) {
      collector.close();
    }
    FileUtil.fullyDelete(directory.toFile());
  }
}
