package io.github.vmpowersort.mrunit;

import io.github.vmpowersort.hadoop.PowersortCollector;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.FileUtil;
import org.apache.hadoop.io.DataInputBuffer;
import org.apache.hadoop.io.RawComparator;
import org.apache.hadoop.io.compress.CompressionCodec;
import org.apache.hadoop.io.compress.DefaultCodec;
import org.apache.hadoop.io.serializer.Deserializer;
import org.apache.hadoop.io.serializer.SerializationFactory;
import org.apache.hadoop.mapred.Counters;
import org.apache.hadoop.mapred.IFile;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapred.MapOutputCollector;
import org.apache.hadoop.mapred.MapTask;
import org.apache.hadoop.mapred.TaskAttemptID;
import org.apache.hadoop.mapreduce.MRConfig;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.apache.hadoop.mapreduce.TaskType;
import org.apache.hadoop.mrunit.types.KeyValueReuseList;
import org.apache.hadoop.mrunit.types.Pair;
import org.apache.hadoop.util.Progress;
import org.apache.hadoop.util.ReflectionUtils;

/** As much of a map task as a collector needs: one partition, in a temporary directory. */
final class SingleMapTask<K, V> extends MapTask implements Closeable {
  private final JobConf job;
  private final File directory;
  private final Progress sortPhase = getProgress().addPhase("sort");
  private final Counters counters = new Counters();

  SingleMapTask(JobConf job) throws IOException {
    super("job.xml", new TaskAttemptID("mrunit", 1, TaskType.MAP, 0, 0), 0, null, 1);
    this.job = job;
    directory = Files.createTempDirectory("vm-powersort-mrunit").toFile();
    job.set(MRConfig.LOCAL_DIR, directory.getPath());
    job.setNumReduceTasks(1);
    // The key comes from a submitted job's credentials, and there is no such job.
    job.setBoolean(MRJobConfig.MR_ENCRYPTED_INTERMEDIATE_DATA, false);
    setConf(job);
  }

  @Override
  public Progress getSortPhase() {
    return sortPhase;
  }

  /** Sends the records through the collector, into the task's output file. */
  void collect(List<Pair<K, V>> records) throws IOException {
    try {
      MapOutputCollector<K, V> collector = new PowersortCollector<>();
      collector.init(new MapOutputCollector.Context(this, job, new CountingReporter()));
      try {
        for (Pair<K, V> record : records) {
          collector.collect(record.getFirst(), record.getSecond(), 0);
        }
        collector.flush();
      } finally {
        collector.close();
      }
    } catch (ClassNotFoundException e) {
      throw new IOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted while collecting map output");
    }
  }

  /** Reads the output file with Hadoop's reader, and groups its keys as a reduce task does. */
  @SuppressWarnings("unchecked") // JobConf's classes and comparators are untyped.
  List<KeyValueReuseList<K, V>> readGroups() throws IOException {
    RawComparator<K> grouping = job.getOutputValueGroupingComparator();
    Parser<K> keys = new Parser<>(job, (Class<K>) job.getMapOutputKeyClass());
    Parser<V> values = new Parser<>(job, (Class<V>) job.getMapOutputValueClass());
    List<KeyValueReuseList<K, V>> groups = new ArrayList<>();
    IFile.Reader<K, V> reader = openOutput();
    try {
      DataInputBuffer buffer = new DataInputBuffer();
      byte[] previous = {};
      while (reader.nextRawKey(buffer)) {
        byte[] key = contentOf(buffer);
        reader.nextRawValue(buffer);
        byte[] value = contentOf(buffer);
        if (groups.isEmpty()
            || grouping.compare(previous, 0, previous.length, key, 0, key.length) != 0) {
          // MRUnit overwrites these two as the reducer iterates, so they are copies of their own.
          groups.add(new KeyValueReuseList<>(keys.parse(key), values.parse(value), job));
        }
        groups.get(groups.size() - 1).add(new Pair<>(keys.parse(key), values.parse(value)));
        previous = key;
      }
    } finally {
      reader.close();
    }
    return groups;
  }

  @Override
  public void close() {
    FileUtil.fullyDelete(directory);
  }

  Counters counters() {
    return counters;
  }

  private IFile.Reader<K, V> openOutput() throws IOException {
    CompressionCodec codec =
        job.getCompressMapOutput()
            ? ReflectionUtils.newInstance(job.getMapOutputCompressorClass(DefaultCodec.class), job)
            : null;
    FileSystem disk = FileSystem.getLocal(job).getRaw();
    return new IFile.Reader<>(job, disk, getMapOutputFile().getOutputFile(), codec, null);
  }

  private static byte[] contentOf(DataInputBuffer buffer) {
    return Arrays.copyOfRange(buffer.getData(), buffer.getPosition(), buffer.getLength());
  }

  /** Counts where the driver can look: a task's own counters are private to Hadoop. */
  private final class CountingReporter extends TaskReporter {
    CountingReporter() {
      super(SingleMapTask.this.getProgress(), null);
    }

    @Override
    public Counters.Counter getCounter(Enum<?> name) {
      return counters.findCounter(name);
    }

    @Override
    public Counters.Counter getCounter(String group, String name) {
      return counters.findCounter(group, name);
    }

    @Override
    @SuppressWarnings("rawtypes") // Hadoop's signature.
    public void incrCounter(Enum name, long amount) {
      getCounter(name).increment(amount);
    }

    @Override
    public void incrCounter(String group, String name, long amount) {
      getCounter(group, name).increment(amount);
    }
  }

  /** Turns bytes into new objects with the job's serialization. */
  private static final class Parser<T> {
    private final DataInputBuffer input = new DataInputBuffer();
    private final Deserializer<T> deserializer;

    Parser(JobConf job, Class<T> type) throws IOException {
      deserializer = new SerializationFactory(job).getDeserializer(type);
      deserializer.open(input);
    }

    T parse(byte[] bytes) throws IOException {
      input.reset(bytes, bytes.length);
      return deserializer.deserialize(null);
    }
  }
}
