package io.github.vmpowersort.tez;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.vmpowersort.hadoop.PowersortCounter;
import io.github.vmpowersort.tez.EdgeAttempt.Stored;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.BytesWritable;
import org.apache.hadoop.io.DataOutputBuffer;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.RawComparator;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.io.Writable;
import org.apache.hadoop.io.compress.DefaultCodec;
import org.apache.hadoop.io.compress.GzipCodec;
import org.apache.hadoop.io.compress.Lz4Codec;
import org.apache.hadoop.io.compress.SnappyCodec;
import org.apache.hadoop.io.serializer.SerializationFactory;
import org.apache.hadoop.io.serializer.Serializer;
import org.apache.hadoop.io.serializer.WritableSerialization;
import org.apache.tez.common.counters.TaskCounter;
import org.apache.tez.runtime.api.Event;
import org.apache.tez.runtime.api.events.CompositeDataMovementEvent;
import org.apache.tez.runtime.api.events.VertexManagerEvent;
import org.apache.tez.runtime.library.api.KeyValuesWriter;
import org.apache.tez.runtime.library.api.TezRuntimeConfiguration;
import org.apache.tez.runtime.library.common.ConfigUtils;
import org.apache.tez.runtime.library.common.comparator.TezBytesComparator;
import org.apache.tez.runtime.library.common.serializer.TezBytesWritableSerialization;
import org.apache.tez.runtime.library.partitioner.HashPartitioner;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Seeded edges through Tez's output and ours, and through the JDK's stable sort. */
class RandomEdgesTest {
  private static final List<Class<?>> CODECS =
      List.of(DefaultCodec.class, SnappyCodec.class, Lz4Codec.class, GzipCodec.class);

  private enum Keys {
    AS_IN_HIVE,
    TEXT,
    LONG,
    OWN_ORDER
  }

  private record Written(Writable key, BytesWritable value) {}

  /** An order that nothing knows, under which keys that differ can be equal. */
  public static final class ByLength extends Text.Comparator {
    @Override
    public int compare(byte[] left, int from, int length, byte[] right, int at, int rightLength) {
      return Integer.compare(rightLength, length);
    }
  }

  @TempDir Path directory;

  static IntStream seeds() {
    return IntStream.range(0, 15);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void oursIsStableAndOtherwiseAsTezs(int seed) throws Exception {
    Random random = new Random(seed * 0x9E3779B97F4A7C15L);
    Keys keys = Keys.values()[seed % 4];
    Configuration edge = edgeFor(keys, seed % 5, random);
    int partitions = new int[] {1, 3, 40}[seed % 3];
    List<Written> records = recordsFor(keys, seed < 2 ? seed : random.nextInt(20_000), random);

    EdgeAttempt stock = EdgeAttempt.stock(edge, partitions, directory);
    EdgeAttempt ours = EdgeAttempt.ours(edge, partitions, directory);
    List<Object> stockEvents = writeAll(records, stock);
    List<Object> ourEvents = writeAll(records, ours);

    List<List<Stored>> expected = stableSort(records, edge, partitions);
    assertThat(ours.read().equals(expected)).as("ours is the stable sort").isTrue();
    assertThat(valuesOf(stock.read()).equals(valuesOf(expected))).as("Tez's agrees").isTrue();
    assertThat(ourEvents).isEqualTo(stockEvents);
    assertThat(ours.files()).containsExactly(ours.file("file.out"), ours.file("file.out.index"));
    for (TaskCounter counter :
        List.of(
            TaskCounter.OUTPUT_RECORDS,
            TaskCounter.OUTPUT_BYTES,
            TaskCounter.SHUFFLE_CHUNK_COUNT)) {
      assertThat(ours.count(counter)).as("%s", counter).isEqualTo(stock.count(counter));
    }
    assertThat(ours.reportedBytes).isEqualTo(stock.reportedBytes);
    assertThat(ours.reportedRecords).isEqualTo(records.size());
    assertThat(ours.progressReports.get()).isGreaterThan(records.size());
    assertThat(ours.count(TaskCounter.OUTPUT_BYTES_PHYSICAL))
        .isEqualTo(Files.size(ours.file("file.out")));
    assertThat(ours.count(TaskCounter.OUTPUT_BYTES_WITH_OVERHEAD)).isEqualTo(rawBytes(ours));
    assertThat(ours.count(TaskCounter.SPILLED_RECORDS)).isGreaterThanOrEqualTo(records.size());
    assertThat(ours.wasOurs()).isTrue();
    assertThat(ours.count(PowersortCounter.PEAK_BUFFER_BYTES)).isLessThanOrEqualTo(1 << 20);
    assertThat(ours.count(PowersortCounter.EXACT_ORDER_TASKS))
        .isEqualTo(keys == Keys.OWN_ORDER ? 0 : 1);
  }

  /** Both kinds of key repeat often enough for Tez to mark them. */
  @ParameterizedTest
  @ValueSource(ints = {12, 4000})
  void repeatedKeysTakeAboutAsLittleRoomAsInTezs(int distinct) throws Exception {
    Random random = new Random(distinct);
    List<Written> records = new ArrayList<>();
    for (int position = 0; position < 12_000; position++) {
      Text key = new Text("https://example.com/" + random.nextInt(distinct));
      records.add(new Written(key, new BytesWritable(new byte[position % 3])));
    }
    Configuration edge = EdgeAttempt.edge(Text.class, BytesWritable.class);
    EdgeAttempt stock = EdgeAttempt.stock(edge, 3, directory);
    EdgeAttempt ours = EdgeAttempt.ours(edge, 3, directory);
    writeAll(records, stock);
    writeAll(records, ours);

    assertThat(ours.read().equals(stableSort(records, edge, 3))).isTrue();
    assertThat(rawBytes(ours)).isLessThan(rawBytes(stock) * 105 / 100);
  }

  private static Configuration edgeFor(Keys keys, int codec, Random random) {
    Class<?> keyClass =
        switch (keys) {
          case AS_IN_HIVE -> BytesWritable.class;
          case LONG -> LongWritable.class;
          case TEXT, OWN_ORDER -> Text.class;
        };
    Configuration edge = EdgeAttempt.edge(keyClass, BytesWritable.class);
    String comparator = TezRuntimeConfiguration.TEZ_RUNTIME_KEY_COMPARATOR_CLASS;
    if (keys == Keys.AS_IN_HIVE) {
      edge.set(comparator, TezBytesComparator.class.getName());
      edge.setStrings(
          "io.serializations",
          TezBytesWritableSerialization.class.getName(),
          WritableSerialization.class.getName());
    } else if (keys == Keys.OWN_ORDER) {
      edge.set(comparator, ByLength.class.getName());
    }
    if (codec < CODECS.size()) {
      edge.setBoolean(TezRuntimeConfiguration.TEZ_RUNTIME_COMPRESS, true);
      edge.set(TezRuntimeConfiguration.TEZ_RUNTIME_COMPRESS_CODEC, CODECS.get(codec).getName());
    }
    edge.setBoolean(
        TezRuntimeConfiguration.TEZ_RUNTIME_EMPTY_PARTITION_INFO_VIA_EVENTS_ENABLED,
        random.nextInt(3) > 0);
    edge.set(
        TezRuntimeConfiguration.TEZ_RUNTIME_REPORT_PARTITION_STATS,
        List.of("none", "memory_optimized", "precise").get(random.nextInt(3)));
    edge.setInt(TezRuntimeConfiguration.TEZ_RUNTIME_IO_SORT_FACTOR, random.nextBoolean() ? 2 : 100);
    return edge;
  }

  private static List<Written> recordsFor(Keys keys, int count, Random random) {
    int distinct = random.nextBoolean() ? 12 : 100_000;
    List<Written> records = new ArrayList<>();
    for (int position = 0; position < count; position++) {
      int number = random.nextInt(distinct);
      String text = number == 0 ? "" : "é" + number * 7919L;
      Writable key =
          switch (keys) {
            case AS_IN_HIVE -> new BytesWritable(new Text(text).copyBytes());
            case LONG -> new LongWritable(number - 5);
            case TEXT, OWN_ORDER -> new Text(text);
          };
      int padding = random.nextInt(8000) == 0 ? 90_000 : random.nextInt(120);
      byte[] value = ByteBuffer.allocate(Integer.BYTES + padding).putInt(position).array();
      records.add(new Written(key, new BytesWritable(value)));
    }
    return records;
  }

  /** Returns what the events say. */
  private static List<Object> writeAll(List<Written> records, EdgeAttempt attempt)
      throws Exception {
    KeyValuesWriter writer = attempt.start();
    for (Written record : records) {
      writer.write(record.key(), record.value());
    }
    return attempt.close().stream().map(RandomEdgesTest::contentOf).toList();
  }

  private static Object contentOf(Event event) {
    if (event instanceof CompositeDataMovementEvent data) {
      return List.of(data.getSourceIndexStart(), data.getCount(), data.getUserPayload());
    }
    VertexManagerEvent statistics = (VertexManagerEvent) event;
    return List.of(statistics.getTargetVertexName(), statistics.getUserPayload());
  }

  private static List<List<Stored>> stableSort(
      List<Written> records, Configuration edge, int partitions) throws IOException {
    List<List<Stored>> sorted =
        Stream.<List<Stored>>generate(ArrayList::new).limit(partitions).toList();
    SerializationFactory serializations = new SerializationFactory(edge);
    for (Written record : records) {
      sorted
          .get(new HashPartitioner().getPartition(record.key(), record.value(), partitions))
          .add(
              new Stored(
                  serialize(serializations, record.key()),
                  serialize(serializations, record.value())));
    }
    RawComparator<?> order = ConfigUtils.getIntermediateOutputKeyComparator(edge);
    Comparator<ByteBuffer> raw =
        (left, right) ->
            order.compare(left.array(), 0, left.limit(), right.array(), 0, right.limit());
    sorted.forEach(partition -> partition.sort(Comparator.comparing(Stored::key, raw)));
    return sorted;
  }

  @SuppressWarnings("unchecked") // The class is that of the field itself.
  private static <T> ByteBuffer serialize(SerializationFactory serializations, T field)
      throws IOException {
    DataOutputBuffer bytes = new DataOutputBuffer();
    Serializer<T> serializer = serializations.getSerializer((Class<T>) field.getClass());
    serializer.open(bytes);
    serializer.serialize(field);
    return ByteBuffer.wrap(Arrays.copyOf(bytes.getData(), bytes.getLength()));
  }

  /** Tez leaves the order of equal keys open, and may write one of them in place of another. */
  private static List<List<ByteBuffer>> valuesOf(List<List<Stored>> partitions) {
    return partitions.stream()
        .map(records -> records.stream().map(Stored::value).sorted().toList())
        .toList();
  }

  private static long rawBytes(EdgeAttempt attempt) throws IOException {
    var index = attempt.index();
    return IntStream.range(0, index.size())
        .mapToLong(at -> index.getIndex(at).getRawLength())
        .sum();
  }
}
