package io.github.vmpowersort.benchmarks.mapside;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.hadoop.io.BytesWritable;
import org.apache.hadoop.io.DataInputBuffer;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.Writable;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.SparkEnv;
import org.apache.spark.TaskContext;
import org.apache.spark.TaskContext$;
import org.apache.spark.memory.TaskMemoryManager;
import org.apache.spark.unsafe.Platform;
import org.apache.spark.util.collection.unsafe.sort.UnsafeExternalSorter;
import org.apache.spark.util.collection.unsafe.sort.UnsafeSorterIterator;

/**
 * Spark's {@code UnsafeExternalSorter} on the same records, in the memory of Hadoop's sort buffer.
 *
 * <p>Every doubt goes Spark's way: it keeps no partitions, computes no checksums, does not compress
 * its spills, and has its large I/O buffers on top of that memory.
 */
final class SparkSort implements SortTask {
  private static final int IO_BUFFER_BYTES = 1 << 20;

  /** Small pages waste less of the budget than the 8 MB that Spark would choose for 100 MB. */
  private static final int MAX_PAGE_BYTES = 1 << 21;

  /** The default of {@code spark.shuffle.sort.initialBufferSize}. */
  private static final int INITIAL_RECORDS = 4096;

  /** Holds the record being inserted, and later the output on its way to the file. */
  private final ByteBuffer buffer = ByteBuffer.allocate(IO_BUFFER_BYTES);

  private final Records records;
  private final JobConf job;
  private final Path output;
  private final SparkKey key;
  private final long memoryBytes;
  private final SparkContext context;
  private final TaskContext taskContext;

  SparkSort(Records records, JobConf job, Path scratch) {
    this.records = records;
    this.job = job;
    job.setNumReduceTasks(1);
    output = scratch.resolve("sorted");
    key = SparkKey.of(records.key(), job.getOutputKeyComparator());
    memoryBytes = job.getLong(MRJobConfig.IO_SORT_MB, MRJobConfig.DEFAULT_IO_SORT_MB) << 20;
    context =
        new SparkContext(
            new SparkConf()
                .setMaster("local[1]")
                .setAppName("mapside")
                .set("spark.driver.host", "127.0.0.1")
                .set("spark.driver.bindAddress", "127.0.0.1")
                .set("spark.ui.enabled", "false")
                .set("spark.local.dir", scratch.toString())
                .set("spark.testing.memory", Long.toString(memoryBytes))
                .set("spark.testing.reservedMemory", "0")
                .set("spark.memory.fraction", "1")
                .set("spark.shuffle.spill.compress", "false")
                .set("spark.shuffle.file.buffer", IO_BUFFER_BYTES + "b"));
    taskContext = TaskContext$.MODULE$.empty();
  }

  @Override
  public void sort() throws IOException {
    SparkEnv environment = context.env();
    UnsafeExternalSorter sorter =
        UnsafeExternalSorter.create(
            new TaskMemoryManager(environment.memoryManager(), 0),
            environment.blockManager(),
            environment.serializerManager(),
            taskContext,
            () -> key,
            key.prefixComparator(),
            INITIAL_RECORDS,
            Math.min(MAX_PAGE_BYTES, memoryBytes / 16),
            Integer.MAX_VALUE,
            key.prefixIsWholeKey());
    for (int position = 0; position < records.count(); position++) {
      insert(position, sorter);
    }
    buffer.clear();
    try (OutputStream out = Files.newOutputStream(output)) {
      UnsafeSorterIterator sorted = sorter.getSortedIterator();
      while (sorted.hasNext()) {
        writeNext(sorted, out);
      }
      out.write(buffer.array(), 0, buffer.position());
    }
    sorter.cleanupResources();
  }

  private void insert(int position, UnsafeExternalSorter sorter) throws IOException {
    records.load(position);
    long prefix = key.write(buffer.clear());
    Writable value = records.value();
    if (value instanceof BytesWritable bytes) {
      buffer.putInt(bytes.getLength()).put(bytes.getBytes(), 0, bytes.getLength());
    } else if (value instanceof LongWritable number) {
      buffer.putLong(number.get());
    } else {
      buffer.putInt(((IntWritable) value).get());
    }
    sorter.insertRecord(
        buffer.array(), Platform.BYTE_ARRAY_OFFSET, buffer.position(), prefix, false);
  }

  private void writeNext(UnsafeSorterIterator sorted, OutputStream out) throws IOException {
    sorted.loadNext();
    int length = sorted.getRecordLength();
    if (buffer.remaining() < Integer.BYTES + length) {
      out.write(buffer.array(), 0, buffer.position());
      buffer.clear();
    }
    int start = buffer.putInt(length).position();
    Platform.copyMemory(
        sorted.getBaseObject(),
        sorted.getBaseOffset(),
        buffer.array(),
        (long) Platform.BYTE_ARRAY_OFFSET + start,
        length);
    buffer.position(start + length);
  }

  @Override
  public void check() throws IOException {
    OutputChecker checker = new OutputChecker(records, job, false);
    DataInputBuffer keyBytes = new DataInputBuffer();
    DataInputBuffer valueBytes = new DataInputBuffer();
    byte[] record = new byte[IO_BUFFER_BYTES];
    try (DataInputStream in =
        new DataInputStream(new BufferedInputStream(Files.newInputStream(output)))) {
      long unread = Files.size(output);
      while (unread > 0) {
        int length = in.readInt();
        in.readFully(record, 0, length);
        unread -= Integer.BYTES + length;
        int keyLength = key.length(record);
        keyBytes.reset(record, 0, keyLength);
        valueBytes.reset(record, keyLength, length - keyLength);
        checker.accept(0, keyBytes, valueBytes);
      }
    }
    checker.finish();
  }

  @Override
  public void close() {
    context.stop();
  }
}
