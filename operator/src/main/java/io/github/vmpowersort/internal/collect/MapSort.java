package io.github.vmpowersort.internal.collect;

import io.github.vmpowersort.hadoop.PowersortCounter;
import io.github.vmpowersort.internal.batch.Batch;
import io.github.vmpowersort.internal.buffer.SortBuffer;
import io.github.vmpowersort.internal.buffer.Workers;
import io.github.vmpowersort.internal.combine.Combiner;
import io.github.vmpowersort.internal.combine.StockSpills;
import io.github.vmpowersort.internal.core.NotInlined;
import io.github.vmpowersort.internal.keys.KeyOrders;
import io.github.vmpowersort.internal.record.KeyOrder;
import io.github.vmpowersort.internal.record.PageStore;
import io.github.vmpowersort.internal.record.SegmentCombiner;
import io.github.vmpowersort.internal.record.Slices;
import io.github.vmpowersort.internal.record.Worker;
import io.github.vmpowersort.internal.serial.DirectField;
import io.github.vmpowersort.internal.serial.FieldWriter;
import io.github.vmpowersort.internal.serial.Fields;
import io.github.vmpowersort.internal.spill.LocalFiles;
import io.github.vmpowersort.internal.spill.SpillFiles;
import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.EnumMap;
import java.util.Map;
import org.apache.hadoop.io.compress.CompressionCodec;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapred.MapOutputCollector;
import org.apache.hadoop.mapred.MapTask;
import org.apache.hadoop.mapred.Task.TaskReporter;
import org.apache.hadoop.mapreduce.TaskCounter;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The sort of one map's output, from its first record to its files. One thread at a time uses it.
 */
public final class MapSort<K, V> implements Closeable {
  private static final Logger LOG = LoggerFactory.getLogger(MapSort.class);

  private final MapTask task;
  private final TaskReporter reporter;
  private final Liveness liveness;
  private final Class<K> keyClass;
  private final Class<V> valueClass;
  private final int partitions;
  private final PageStore store;
  private final Slices slices;
  private final SpillFiles spillFiles;
  private final SortBuffer buffer;
  private final Batch batch;
  private final Worker sorter;
  private final Workers workers;
  private final FieldWriter<K> keys;
  private final FieldWriter<V> values;
  private final @Nullable DirectField directKeys;
  private final @Nullable DirectField directValues;
  private final OutputCounters counters;
  private final StockSpills stockSpills;
  private final LastMerge lastMerge;

  @SuppressWarnings("unchecked") // a job names its classes without their type arguments
  public MapSort(MapOutputCollector.Context context) throws IOException, ClassNotFoundException {
    JobConf job = context.getJobConf();
    task = context.getMapTask();
    reporter = context.getReporter();
    liveness = new Liveness(reporter);
    CollectorSettings settings = CollectorSettings.of(job);
    CompressionCodec codec = CollectorSettings.codecOf(job);
    LOG.info("Sort buffer of {}", settings.budget);
    keyClass = (Class<K>) job.getMapOutputKeyClass();
    valueClass = (Class<V>) job.getMapOutputValueClass();
    partitions = job.getNumReduceTasks();
    boolean spareCore = Runtime.getRuntime().availableProcessors() > 1;
    Worker writer = new Worker(spareCore ? new TaskThreads("Powersort writer") : null);
    store = settings.budget.newStore(writer);
    slices = settings.budget.newSlices();
    LocalFiles files = new LocalFiles(job, store.pageBytes(), settings.budget.blockBytes());
    spillFiles =
        new SpillFiles(
            job,
            files,
            task.getMapOutputFile()::getSpillFileForWrite,
            store,
            slices,
            codec,
            settings.mergeFactor);
    KeyOrder order = KeyOrders.of(job);

    // A user's comparator may share state with the mapper, so the two never run at once.
    boolean overlap = spareCore && order.isThreadSafe();
    sorter = new Worker(new TaskThreads("Powersort sorter"));
    Worker assistant = new Worker(new TaskThreads("Powersort assistant"));
    workers = new Workers(sorter, writer, assistant, overlap);

    stockSpills = settings.stockSpills;
    SegmentCombiner combiner = Combiner.ofMap(job, task.getTaskID(), reporter, stockSpills);
    buffer =
        new SortBuffer(
            settings.budget,
            store,
            slices,
            order,
            spillFiles,
            settings,
            combiner,
            workers,
            this::beat);
    batch = buffer.batch();
    Fields fields = new Fields(job);
    keys = fields.newWriter(keyClass, batch);
    values = fields.newWriter(valueClass, batch);
    directKeys = fields.directFieldOf(keyClass);
    directValues = fields.directFieldOf(valueClass);
    counters = new OutputCounters(reporter);
    lastMerge = new LastMerge(job, task, settings, codec, files, writer);
  }

  /**
   * Adds a record. If this throws and {@link #hasFailed} is false, only that record was refused.
   */
  public void collect(K key, V value, int partition) throws IOException {
    if (directKeys == null
        || directValues == null
        || !place(directKeys, key, directValues, value, partition)) {
      serialize(key, value, partition);
    }
  }

  /** Writes a record whose size is known beforehand, unless it is large or the batch is full. */
  @NotInlined
  private boolean place(DirectField keyField, K key, DirectField valueField, V value, int partition)
      throws IOException {
    admit(key, value, partition);
    int keyLength = keyField.lengthOf(key);
    int valueLength = valueField.lengthOf(value);
    int keyBytes = keyField.sizeOf(keyLength);
    int valueBytes = valueField.sizeOf(valueLength);
    int keyFrom = batch.place(partition, keyBytes, valueBytes);
    if (keyFrom < 0) {
      return false;
    }
    byte[] bytes = batch.bytes();
    keyField.put(key, keyLength, bytes, keyFrom);
    valueField.put(value, valueLength, bytes, keyFrom + keyBytes);
    batch.keep(partition, keyFrom, keyBytes, valueBytes);
    count(keyBytes + valueBytes);
    return true;
  }

  @NotInlined
  private void serialize(K key, V value, int partition) throws IOException {
    admit(key, value, partition);
    batch.beginRecord(partition);
    keys.write(key);
    batch.endKey();
    values.write(value);
    count(batch.endRecord(partition));
  }

  private void count(int recordBytes) {
    counters.add(recordBytes);
    stockSpills.add(recordBytes);
  }

  private void admit(K key, V value, int partition) throws IOException {
    liveness.report();
    if (key.getClass() != keyClass
        || value.getClass() != valueClass
        || partition < 0
        || partition >= partitions) {
      throw refusal(key, value, partition);
    }
  }

  /** Forgets the record that {@link #collect} could not take, and says whether more was lost. */
  public boolean hasFailed() {
    batch.dropRecord();
    return sorter.hasFailed();
  }

  /** Word for word as Hadoop refuses it, since people search for these messages. */
  private IOException refusal(K key, V value, int partition) {
    if (key.getClass() != keyClass) {
      return mismatch("key", keyClass, key);
    }
    if (value.getClass() != valueClass) {
      return mismatch("value", valueClass, value);
    }
    return new IOException("Illegal partition for " + key + " (" + partition + ")");
  }

  private static IOException mismatch(String role, Class<?> expected, Object received) {
    return new IOException(
        "Type mismatch in "
            + role
            + " from map: expected "
            + expected.getName()
            + ", received "
            + received.getClass().getName());
  }

  private void beat() throws InterruptedIOException {
    liveness.report();
    if (Thread.currentThread().isInterrupted()) {
      throw new InterruptedIOException("Interrupted while sorting the map's output");
    }
  }

  /** Writes the output file and its index. */
  public void finish() throws IOException {
    buffer.finishInput();
    lastMerge.write(buffer, slices, spillFiles.isPlain());
    if (store.pagesInUse() != 0) {
      throw new IllegalStateException(store.pagesInUse() + " pages never reached the output");
    }
    add(TaskCounter.MAP_OUTPUT_MATERIALIZED_BYTES, lastMerge.commit());
    store.retire();
  }

  /** Reports the counters, and releases all threads, files and codecs. */
  @Override
  public void close() {
    workers.close();
    lastMerge.close();
    spillFiles.close();
    counters.publish();
    add(TaskCounter.SPILLED_RECORDS, buffer.recordsWritten());
    Map<PowersortCounter, Long> ours = new EnumMap<>(PowersortCounter.class);
    ours.put(PowersortCounter.COLLECTOR_TASKS, 1L);
    ours.put(PowersortCounter.RUNS_FOUND, buffer.runsFound());
    ours.put(PowersortCounter.MERGES, buffer.merges());
    ours.put(PowersortCounter.PAGES_RELINKED, buffer.pagesRelinked());
    ours.put(PowersortCounter.SPILLS, (long) buffer.spills());
    ours.put(PowersortCounter.PEAK_BUFFER_BYTES, buffer.peakBytes());
    SpareCounters.report(task, reporter, ours);
  }

  public int pagesInUse() {
    return store.pagesInUse();
  }

  private void add(TaskCounter counter, long amount) {
    reporter.getCounter(counter).increment(amount);
  }
}
