package io.github.vmpowersort.benchmarks.mapside;

import io.github.vmpowersort.hadoop.PowersortCounter;
import io.github.vmpowersort.tez.PowersortOutput;
import java.io.IOException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.io.BytesWritable;
import org.apache.hadoop.io.DataInputBuffer;
import org.apache.hadoop.io.compress.CompressionCodec;
import org.apache.hadoop.mapred.JobConf;
import org.apache.tez.common.TezUtils;
import org.apache.tez.common.counters.TezCounters;
import org.apache.tez.runtime.api.ExecutionContext;
import org.apache.tez.runtime.api.MemoryUpdateCallback;
import org.apache.tez.runtime.api.OutputContext;
import org.apache.tez.runtime.api.OutputStatisticsReporter;
import org.apache.tez.runtime.library.api.KeyValuesWriter;
import org.apache.tez.runtime.library.api.TezRuntimeConfiguration;
import org.apache.tez.runtime.library.common.comparator.TezBytesComparator;
import org.apache.tez.runtime.library.common.serializer.TezBytesWritableSerialization;
import org.apache.tez.runtime.library.common.sort.impl.IFile;
import org.apache.tez.runtime.library.common.sort.impl.TezIndexRecord;
import org.apache.tez.runtime.library.common.sort.impl.TezSpillRecord;
import org.apache.tez.runtime.library.output.OrderedPartitionedKVOutput;
import org.apache.tez.runtime.library.partitioner.HashPartitioner;
import org.apache.tez.runtime.library.utils.CodecUtils;
import org.jspecify.annotations.Nullable;

/** Tez's sorted output or ours, set up as Hive sets it up, and timed from start to close. */
final class TezSort implements SortTask {
  private static final String ATTEMPT = "attempt_1_0001_1_00_000000_0_10002";

  private final Records records;
  private final JobConf job;
  private final Path scratch;
  private final boolean ours;
  private final TezCounters counters = new TezCounters();
  private final AtomicBoolean progressed = new AtomicBoolean();
  private final OrderedPartitionedKVOutput output;

  TezSort(Records records, JobConf job, Path scratch, Contender contender) throws IOException {
    this.records = records;
    this.job = job;
    this.scratch = scratch;
    ours = contender == Contender.TEZ_POWERSORT;
    job.set(TezRuntimeConfiguration.TEZ_RUNTIME_KEY_CLASS, records.key().getClass().getName());
    job.set(TezRuntimeConfiguration.TEZ_RUNTIME_VALUE_CLASS, BytesWritable.class.getName());
    job.set(TezRuntimeConfiguration.TEZ_RUNTIME_PARTITIONER_CLASS, HashPartitioner.class.getName());
    job.set(
        TezRuntimeConfiguration.TEZ_RUNTIME_KEY_COMPARATOR_CLASS,
        TezBytesComparator.class.getName());
    job.set("io.serializations", TezBytesWritableSerialization.class.getName());
    OutputContext context =
        (OutputContext)
            Proxy.newProxyInstance(
                TezSort.class.getClassLoader(),
                new Class<?>[] {OutputContext.class},
                (proxy, method, arguments) -> {
                  if (!method.getName().equals("notifyProgress")) {
                    return answer(method, arguments);
                  }
                  progressed.lazySet(true); // As in a real task.
                  return null;
                });
    int partitions = job.getNumReduceTasks();
    output =
        ours
            ? new PowersortOutput(context, partitions)
            : new OrderedPartitionedKVOutput(context, partitions);
    output.initialize();
  }

  /** Stands in for the task around the output. */
  private @Nullable Object answer(Method method, Object[] arguments) throws IOException {
    return switch (method.getName()) {
      case "getCounters" -> counters;
      case "getStatisticsReporter" -> new IgnoredStatistics();
      case "getUserPayload" -> TezUtils.createUserPayloadFromConf(job);
      case "getContainerConfiguration" -> new Configuration(false);
      case "getWorkDirs" -> new String[] {scratch.toString()};
      case "getTotalMemoryAvailableToTask" -> Runtime.getRuntime().maxMemory();
      case "getExecutionContext" -> (ExecutionContext) () -> "localhost";
      case "getServiceProviderMetaData" -> ByteBuffer.allocate(Integer.BYTES);
      case "getUniqueIdentifier" -> ATTEMPT;
      case "getInputOutputVertexNames", "getTaskVertexName", "getDestinationVertexName" -> "vertex";
      case "getDagIdentifier" -> 0;
      case "requestInitialMemory" -> {
        ((MemoryUpdateCallback) arguments[1]).memoryAssigned((Long) arguments[0]);
        yield null;
      }
      default -> throw new UnsupportedOperationException(method.getName());
    };
  }

  @Override
  public void sort() throws IOException {
    try {
      output.start();
    } catch (Exception e) {
      throw new IOException(e);
    }
    KeyValuesWriter writer = output.getWriter();
    for (int position = 0; position < records.count(); position++) {
      map(position, writer);
    }
    output.close();
  }

  private void map(int position, KeyValuesWriter writer) throws IOException {
    records.load(position);
    writer.write(records.key(), records.value());
  }

  @Override
  public void check() throws IOException {
    if (ours != (counters.findCounter(PowersortCounter.COLLECTOR_TASKS).getValue() > 0)) {
      throw new IllegalStateException("the other sorter ran");
    }
    job.setOutputKeyComparatorClass(TezBytesComparator.class);
    OutputChecker checker = new OutputChecker(records, job, ours);
    FileSystem disk = FileSystem.getLocal(job).getRaw();
    org.apache.hadoop.fs.Path data =
        new org.apache.hadoop.fs.Path(scratch.resolve("output/" + ATTEMPT + "/file.out").toUri());
    TezSpillRecord index = new TezSpillRecord(data.suffix(".index"), disk);
    CompressionCodec codec = CodecUtils.getCodec(job);
    DataInputBuffer key = new DataInputBuffer();
    DataInputBuffer value = new DataInputBuffer();
    for (int partition = 0; partition < index.size(); partition++) {
      TezIndexRecord segment = index.getIndex(partition);
      if (!segment.hasData()) {
        continue;
      }
      try (FSDataInputStream in = disk.open(data)) {
        in.seek(segment.getStartOffset());
        IFile.Reader reader =
            new IFile.Reader(in, segment.getPartLength(), codec, null, null, false, 0, 0);
        while (reader.nextRawKey(key)) {
          reader.nextRawValue(value);
          checker.accept(partition, key, asWritable(value));
        }
        reader.close();
      }
    }
    checker.finish();
  }

  /** Tez writes a value without the length that the checker expects in front of it. */
  private static DataInputBuffer asWritable(DataInputBuffer field) {
    int length = field.getLength() - field.getPosition();
    ByteBuffer bytes = ByteBuffer.allocate(Integer.BYTES + length).putInt(length);
    DataInputBuffer framed = new DataInputBuffer();
    framed.reset(bytes.put(field.getData(), field.getPosition(), length).array(), bytes.limit());
    return framed;
  }

  @Override
  public void close() {}

  private static final class IgnoredStatistics implements OutputStatisticsReporter {
    @Override
    public void reportDataSize(long size) {}

    @Override
    public void reportItemsProcessed(long items) {}
  }
}
