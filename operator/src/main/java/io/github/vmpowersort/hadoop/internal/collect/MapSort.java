package io.github.vmpowersort.hadoop.internal.collect;

import io.github.vmpowersort.ExternalSorter;
import io.github.vmpowersort.SortReport;
import io.github.vmpowersort.SortedRecords;
import io.github.vmpowersort.hadoop.internal.combine.JobCombiner;
import io.github.vmpowersort.hadoop.internal.combine.StockSpills;
import io.github.vmpowersort.hadoop.internal.files.EncryptedFiles;
import io.github.vmpowersort.hadoop.io.IFileWriter;
import io.github.vmpowersort.hadoop.io.RecordCheck;
import io.github.vmpowersort.hadoop.io.RecordSerializer;
import io.github.vmpowersort.hadoop.io.SpillCodec;
import io.github.vmpowersort.hadoop.io.TaskFiles;
import io.github.vmpowersort.hadoop.io.TaskThreads;
import io.github.vmpowersort.internal.core.NotInlined;
import io.github.vmpowersort.key.KeyOrder;
import io.github.vmpowersort.spi.Combiner;
import io.github.vmpowersort.spi.SpillDirectory;
import java.io.Closeable;
import java.io.IOException;
import java.util.function.Function;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.io.compress.CompressionCodec;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapred.MapOutputCollector;
import org.apache.hadoop.mapred.MapTask;
import org.apache.hadoop.mapred.Task.TaskReporter;
import org.apache.hadoop.mapreduce.CryptoUtils;
import org.apache.hadoop.mapreduce.TaskCounter;
import org.apache.hadoop.util.Progress;
import org.jspecify.annotations.Nullable;

/**
 * The sort of one map's output, from its first record to its files. One thread at a time uses it.
 */
public final class MapSort<K, V> implements Closeable {
  /** Spills of up to this many buffers may stay uncompressed. More would leave the page cache. */
  private static final int PLAIN_SPILL_BUFFERS = 8;

  private final JobConf job;
  private final MapTask task;
  private final TaskReporter reporter;
  private final Liveness liveness;
  private final TaskListener listener;
  private final CollectorSettings settings;
  private final int partitions;
  private final TaskFiles files;
  private final @Nullable CompressionCodec codec;
  private final @Nullable SpillCodec spillCodec;
  private final ExternalSorter sorter;
  private final RecordCheck recordCheck;
  private final RecordSerializer<K, V> serializer;
  private final OutputCounters counters;

  /** Null without a combiner. */
  private final @Nullable StockSpills stockSpills;

  @SuppressWarnings("unchecked") // a job names its classes without their type arguments
  public MapSort(MapOutputCollector.Context context, Function<JobConf, KeyOrder> orders)
      throws IOException, ClassNotFoundException {
    job = context.getJobConf();
    task = context.getMapTask();
    reporter = context.getReporter();
    liveness = new Liveness(reporter);
    settings = CollectorSettings.of(job);
    listener = new TaskListener(liveness, settings);
    Class<K> keyClass = (Class<K>) job.getMapOutputKeyClass();
    Class<V> valueClass = (Class<V>) job.getMapOutputValueClass();
    partitions = job.getNumReduceTasks();
    recordCheck = new RecordCheck(keyClass, valueClass, partitions);
    files = TaskFiles.of(FileSystem.getLocal(job).getRaw());
    codec = CollectorSettings.codecOf(job);
    long plainBytes = settings.limitsDisk ? 0 : PLAIN_SPILL_BUFFERS * settings.bufferBytes;
    spillCodec = codec == null ? null : new SpillCodec(codec, plainBytes);
    Combiner combiner = JobCombiner.ofMap(job, task.getTaskID(), reporter, settings.stockSpills);
    stockSpills = combiner == null ? null : settings.stockSpills;
    sorter = newSorter(orders.apply(job), combiner);
    // Until its first record the sorter holds no thread and no file, so a failure here leaks none.
    serializer = new RecordSerializer<>(job, keyClass, valueClass, sorter.stream(0));
    counters = new OutputCounters(reporter);
  }

  private ExternalSorter newSorter(KeyOrder order, @Nullable Combiner combiner) throws IOException {
    SpillDirectory spills = new TaskSpills(task.getMapOutputFile(), files);
    ExternalSorter.Builder builder =
        ExternalSorter.builder()
            .memory(settings.bufferBytes)
            .spillAt(settings.spillFraction)
            .maxOpenFiles(settings.mergeFactor)
            .partitions(partitions)
            .order(order)
            .spillDirectory(spillCodec == null ? spills : spillCodec.watching(spills))
            .files(
                CryptoUtils.isEncryptedSpillEnabled(job) ? new EncryptedFiles(job, files) : files)
            .threads(new TaskThreads())
            .listener(listener);
    if (spillCodec != null) {
      builder.codec(spillCodec);
    }
    if (combiner != null) {
      builder.combiner(combiner);
    }
    return builder.build();
  }

  /**
   * Adds a record. If this throws and {@link #hasFailed} is false, only that record was refused.
   */
  @NotInlined
  public void collect(K key, V value, int partition) throws IOException {
    liveness.report();
    recordCheck.check(key, value, partition);
    sorter.stream(partition);
    int bytes = serializer.write(key, value);
    counters.add(bytes);
    if (stockSpills != null) {
      stockSpills.add(bytes);
    }
  }

  public boolean hasFailed() {
    return sorter.hasFailed();
  }

  /** Writes the output file and its index, and moves the task's sort phase on as they grow. */
  public void finish() throws IOException {
    Progress phase = task.getSortPhase();
    if (phase != null) {
      listener.watchProgress(() -> phase.set((float) sorter.progress()));
    }
    SortedRecords records = sorter.finish();
    // Like Hadoop, this trusts that a codec will do as well as before.
    long space = (long) (records.bytes() * (spillCodec == null ? 1 : spillCodec.storedShare()));
    try (OutputFiles output =
            new OutputFiles(job, files, task.getMapOutputFile(), space, settings.bufferBytes);
        IFileWriter segments = new IFileWriter(output, codec)) {
      records.drainTo(segments);
      segments.endBefore(partitions);
      reporter.getCounter(TaskCounter.MAP_OUTPUT_MATERIALIZED_BYTES).increment(output.finish());
    }
    if (phase != null) {
      phase.complete();
    }
  }

  public SortReport report() {
    return sorter.report();
  }

  /** Reports Hadoop's counters, and releases all threads, files and codecs. */
  @Override
  public void close() {
    sorter.close();
    counters.publish();
    SortReport report = sorter.report();
    reporter
        .getCounter(TaskCounter.SPILLED_RECORDS)
        .increment(report.recordsSpilled() + report.recordsOut());
  }
}
