package io.github.vmpowersort.formats.internal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.BinaryComparable;
import org.apache.hadoop.mapreduce.InputFormat;
import org.apache.hadoop.mapreduce.InputSplit;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.Mapper;
import org.apache.hadoop.mapreduce.RecordReader;
import org.apache.hadoop.mapreduce.RecordWriter;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.apache.hadoop.mapreduce.TaskAttemptID;
import org.apache.hadoop.mapreduce.lib.input.FileInputFormat;
import org.apache.hadoop.mapreduce.lib.map.WrappedMapper;
import org.apache.hadoop.mapreduce.task.MapContextImpl;
import org.apache.hadoop.mapreduce.task.TaskAttemptContextImpl;
import org.apache.hadoop.util.ReflectionUtils;

/**
 * Samples a job's map output keys, by running its own mapper for a moment at evenly spaced places
 * of the input. The same input always gives the same sample.
 */
public final class KeySampler {
  /** Sorted input can be cut only where it was probed, so each partition needs several probes. */
  private static final int PROBES_PER_PARTITION = 16;

  private static final int MAX_PROBES = 1024;
  private static final int MIN_SAMPLES = 4096;
  private static final int SAMPLES_PER_PARTITION = 128;
  private static final int MAX_SAMPLES = 1 << 18;

  /** A file that cannot be split is only seen from its start, so more of it is read. */
  private static final int UNSPLIT_READ_FACTOR = 256;

  /** Bounds the sample's memory. Keys that agree for longer cost balance, never correctness. */
  private static final int MAX_KEY_BYTES = 512;

  private final Job job;
  private final InputFormat<Object, Object> format;
  private final SplittableRandom random = new SplittableRandom(0);
  private final List<byte[]> samples = new ArrayList<>();

  @SuppressWarnings("unchecked") // A job's classes carry no type arguments.
  private KeySampler(Job original) throws IOException, ClassNotFoundException {
    job = Job.getInstance(original.getConfiguration());
    format =
        (InputFormat<Object, Object>)
            ReflectionUtils.newInstance(job.getInputFormatClass(), job.getConfiguration());
  }

  /** Returns enough keys to cut the job's map output into its number of reducers. */
  public static List<byte[]> sample(Job job)
      throws IOException, InterruptedException, ClassNotFoundException {
    long partitions = job.getNumReduceTasks();
    int probes = (int) Math.min(MAX_PROBES, PROBES_PER_PARTITION * partitions);
    long wanted = Math.max(MIN_SAMPLES, Math.min(MAX_SAMPLES, SAMPLES_PER_PARTITION * partitions));
    KeySampler sampler = new KeySampler(job);
    sampler.probe(probes, (int) (wanted / probes));
    return sampler.samples;
  }

  private void probe(int probes, int samplesPerProbe)
      throws IOException, InterruptedException, ClassNotFoundException {
    long spacing = totalLength(format.getSplits(job)) / probes + 1;
    FileInputFormat.setMinInputSplitSize(job, spacing);
    FileInputFormat.setMaxInputSplitSize(job, spacing);
    long passed = 0;
    long nextProbe = 0;
    for (InputSplit split : format.getSplits(job)) {
      long length = lengthOf(split);
      passed += length;
      int hits = 0;
      for (; nextProbe < passed; nextProbe += spacing) {
        hits++;
      }
      if (hits > 0) {
        int size = hits * samplesPerProbe;
        map(split, new Reservoir(size, length > 2 * spacing ? size * UNSPLIT_READ_FACTOR : size));
      }
    }
  }

  private static long totalLength(List<InputSplit> splits)
      throws IOException, InterruptedException {
    long total = 0;
    for (InputSplit split : splits) {
      total += lengthOf(split);
    }
    return total;
  }

  private static long lengthOf(InputSplit split) throws IOException, InterruptedException {
    return (split instanceof OrderedSplit ? OrderedSplit.plain(split) : split).getLength();
  }

  @SuppressWarnings("unchecked") // A job's classes carry no type arguments.
  private void map(InputSplit split, Reservoir reservoir)
      throws IOException, InterruptedException, ClassNotFoundException {
    Configuration settings = job.getConfiguration();
    TaskAttemptID attempt = new TaskAttemptID();
    TaskAttemptContext task = new TaskAttemptContextImpl(settings, attempt);
    Mapper<Object, Object, BinaryComparable, Object> mapper =
        (Mapper<Object, Object, BinaryComparable, Object>)
            ReflectionUtils.newInstance(job.getMapperClass(), settings);
    try (RecordReader<Object, Object> reader = format.createRecordReader(split, task)) {
      MapContextImpl<Object, Object, BinaryComparable, Object> context =
          new MapContextImpl<>(
              settings,
              attempt,
              reader,
              reservoir,
              null,
              new TaskAttemptContextImpl.DummyReporter(),
              split) {
            @Override
            public boolean nextKeyValue() throws IOException, InterruptedException {
              return reservoir.wantsMore() && super.nextKeyValue();
            }
          };
      reader.initialize(split, context);
      mapper.run(
          new WrappedMapper<Object, Object, BinaryComparable, Object>().getMapContext(context));
    }
    samples.addAll(reservoir.keys);
  }

  /** Keeps a uniform sample of the keys that it is given. */
  private final class Reservoir extends RecordWriter<BinaryComparable, Object> {
    private final List<byte[]> keys = new ArrayList<>();
    private final int capacity;
    private final int keysToSee;
    private long seen;

    Reservoir(int capacity, int keysToSee) {
      this.capacity = capacity;
      this.keysToSee = keysToSee;
    }

    boolean wantsMore() {
      return seen < keysToSee;
    }

    @Override
    public void write(BinaryComparable key, Object value) {
      long slot = seen < capacity ? seen : random.nextLong(seen + 1);
      seen++;
      if (slot < capacity) {
        byte[] copy = Arrays.copyOf(key.getBytes(), Math.min(key.getLength(), MAX_KEY_BYTES));
        if (slot == keys.size()) {
          keys.add(copy);
        } else {
          keys.set((int) slot, copy);
        }
      }
    }

    @Override
    public void close(TaskAttemptContext task) {}
  }
}
