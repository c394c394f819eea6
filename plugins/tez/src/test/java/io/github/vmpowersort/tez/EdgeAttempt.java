package io.github.vmpowersort.tez;

import io.github.vmpowersort.hadoop.PowersortCounter;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Proxy;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.DataInputBuffer;
import org.apache.hadoop.io.compress.CompressionCodec;
import org.apache.hadoop.yarn.api.records.ApplicationId;
import org.apache.tez.common.TezUtils;
import org.apache.tez.common.counters.TezCounters;
import org.apache.tez.runtime.api.Event;
import org.apache.tez.runtime.api.ExecutionContext;
import org.apache.tez.runtime.api.MemoryUpdateCallback;
import org.apache.tez.runtime.api.OutputContext;
import org.apache.tez.runtime.api.OutputStatisticsReporter;
import org.apache.tez.runtime.library.api.KeyValuesWriter;
import org.apache.tez.runtime.library.api.TezRuntimeConfiguration;
import org.apache.tez.runtime.library.common.shuffle.orderedgrouped.InMemoryReader;
import org.apache.tez.runtime.library.common.sort.impl.IFile;
import org.apache.tez.runtime.library.common.sort.impl.TezIndexRecord;
import org.apache.tez.runtime.library.common.sort.impl.TezSpillRecord;
import org.apache.tez.runtime.library.output.OrderedPartitionedKVOutput;
import org.apache.tez.runtime.library.partitioner.HashPartitioner;
import org.apache.tez.runtime.library.utils.CodecUtils;

/** One task's output on one edge, with no application master, read back by Tez's own readers. */
final class EdgeAttempt implements OutputStatisticsReporter {
  /** A record as it is serialized. */
  record Stored(ByteBuffer key, ByteBuffer value) {}

  final OrderedPartitionedKVOutput output;
  final TezCounters counters = new TezCounters();
  final AtomicLong progressReports = new AtomicLong();
  long reportedBytes;
  long reportedRecords;

  private final Configuration edge;
  private final Path directory;

  private EdgeAttempt(
      BiFunction<OutputContext, Integer, OrderedPartitionedKVOutput> type,
      Configuration edge,
      int partitions,
      Path parent)
      throws IOException {
    this.edge = edge;
    directory = Files.createTempDirectory(parent, "attempt");
    output = type.apply(newContext(), partitions);
    output.initialize();
  }

  static EdgeAttempt ours(Configuration edge, int partitions, Path parent) throws IOException {
    return new EdgeAttempt(PowersortOutput::new, edge, partitions, parent);
  }

  static EdgeAttempt stock(Configuration edge, int partitions, Path parent) throws IOException {
    return new EdgeAttempt(OrderedPartitionedKVOutput::new, edge, partitions, parent);
  }

  /** The settings of an edge with 1 MB to sort in. */
  static Configuration edge(Class<?> keyClass, Class<?> valueClass) {
    Configuration edge = new Configuration(false);
    edge.set(TezRuntimeConfiguration.TEZ_RUNTIME_KEY_CLASS, keyClass.getName());
    edge.set(TezRuntimeConfiguration.TEZ_RUNTIME_VALUE_CLASS, valueClass.getName());
    edge.set(
        TezRuntimeConfiguration.TEZ_RUNTIME_PARTITIONER_CLASS, HashPartitioner.class.getName());
    edge.setInt(TezRuntimeConfiguration.TEZ_RUNTIME_IO_SORT_MB, 1);
    return edge;
  }

  private OutputContext newContext() {
    Object context =
        Proxy.newProxyInstance(
            getClass().getClassLoader(),
            new Class<?>[] {OutputContext.class},
            (proxy, method, arguments) ->
                switch (method.getName()) {
                  case "notifyProgress" -> progressReports.incrementAndGet();
                  case "getCounters" -> counters;
                  case "getStatisticsReporter" -> this;
                  case "getUserPayload" -> TezUtils.createUserPayloadFromConf(edge);
                  case "getContainerConfiguration" -> new Configuration(false);
                  case "getWorkDirs" -> new String[] {directory.toString()};
                  case "getTotalMemoryAvailableToTask" -> 1L << 30;
                  case "getApplicationId" -> ApplicationId.newInstance(1, 1);
                  case "getExecutionContext" -> (ExecutionContext) () -> "localhost";
                  case "getServiceProviderMetaData" -> ByteBuffer.allocate(Integer.BYTES);
                  case "getUniqueIdentifier" -> "attempt_1_0001_1_00_000000_0_10002";
                  case "getInputOutputVertexNames" -> "source -> target";
                  case "getTaskVertexName" -> "source";
                  case "getDestinationVertexName" -> "target";
                  case "getDagIdentifier", "getTaskIndex", "getTaskAttemptNumber" -> 0;
                  case "sendEvents" -> null;
                  case "requestInitialMemory" -> {
                    ((MemoryUpdateCallback) arguments[1]).memoryAssigned((Long) arguments[0]);
                    yield null;
                  }
                  default -> throw new UnsupportedOperationException(method.getName());
                });
    return (OutputContext) context;
  }

  KeyValuesWriter start() throws Exception {
    output.start();
    return output.getWriter();
  }

  List<Event> close() throws IOException {
    return output.close();
  }

  long count(Enum<?> counter) {
    return counters.findCounter(counter).getValue();
  }

  boolean wasOurs() {
    return count(PowersortCounter.COLLECTOR_TASKS) == 1;
  }

  List<Path> files() throws IOException {
    try (Stream<Path> all = Files.walk(directory)) {
      return all.filter(Files::isRegularFile).sorted().toList();
    }
  }

  Path file(String name) {
    return directory.resolve("output/attempt_1_0001_1_00_000000_0_10002").resolve(name);
  }

  TezSpillRecord index() throws IOException {
    return new TezSpillRecord(new org.apache.hadoop.fs.Path(file("file.out.index").toUri()), edge);
  }

  /** Each partition, which must read the same when it is fetched to memory and from a disk. */
  List<List<Stored>> read() throws IOException {
    byte[] data = Files.readAllBytes(file("file.out"));
    CompressionCodec codec = CodecUtils.getCodec(new Configuration(edge));
    TezSpillRecord index = index();
    List<List<Stored>> partitions = new ArrayList<>();
    for (int partition = 0; partition < index.size(); partition++) {
      TezIndexRecord segment = index.getIndex(partition);
      int length = (int) segment.getPartLength();
      if (length == 0) {
        partitions.add(List.of());
        continue;
      }
      InputStream in = new ByteArrayInputStream(data, (int) segment.getStartOffset(), length);
      byte[] raw = new byte[(int) segment.getRawLength()];
      IFile.Reader.readToMemory(raw, in, length, codec, false, 0);
      in.reset();
      List<Stored> records = drain(new IFile.Reader(in, length, codec, null, null, false, 0, 4096));
      if (!records.equals(drain(new InMemoryReader(null, null, raw, 0, raw.length)))) {
        throw new AssertionError("Tez's two readers differ on partition " + partition);
      }
      partitions.add(records);
    }
    return partitions;
  }

  private static List<Stored> drain(IFile.Reader reader) throws IOException {
    List<Stored> records = new ArrayList<>();
    DataInputBuffer key = new DataInputBuffer();
    DataInputBuffer value = new DataInputBuffer();
    while (reader.nextRawKey(key)) {
      reader.nextRawValue(value);
      records.add(new Stored(copy(key), copy(value)));
    }
    reader.close();
    return records;
  }

  private static ByteBuffer copy(DataInputBuffer field) {
    return ByteBuffer.wrap(
        Arrays.copyOfRange(field.getData(), field.getPosition(), field.getLength()));
  }

  @Override
  public void reportDataSize(long size) {
    reportedBytes = size;
  }

  @Override
  public void reportItemsProcessed(long items) {
    reportedRecords = items;
  }
}
