package io.github.vmpowersort.hadoop.internal.sorter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertIterableEquals;

import io.github.vmpowersort.hadoop.KeyOrders;
import io.github.vmpowersort.hadoop.KeyPrefix;
import io.github.vmpowersort.hadoop.TaskLog;
import io.github.vmpowersort.key.FieldOrder;
import io.github.vmpowersort.key.FieldType;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntBinaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.io.BinaryComparable;
import org.apache.hadoop.io.BytesWritable;
import org.apache.hadoop.io.DoubleWritable;
import org.apache.hadoop.io.FloatWritable;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.io.VLongWritable;
import org.apache.hadoop.io.WritableComparable;
import org.apache.hadoop.io.WritableComparator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Keys and comparators that have broken other sorters, through a whole map task. */
class SorterKeysTest {
  private static final int COUNT = 20_000;
  private static final IntFunction<IntWritable> SCATTERED = i -> new IntWritable(i * 0x9E3779B9);
  private static final AtomicLong COMPARISONS = new AtomicLong();
  private static volatile IntBinaryOperator script;

  @TempDir Path folder;

  static Stream<List<? extends WritableComparable<?>>> awkwardKeys() {
    List<String> texts =
        List.of(
            "",
            "\0",
            "a",
            "a\0",
            "1234567",
            "1234567\0",
            "12345678",
            "é",
            "x".repeat(127),
            "x".repeat(128),
            "x".repeat(300));
    double[] reals = {Double.NaN, -0.0, 0.0, -1, Double.MIN_VALUE, 1 / 0.0, -1 / 0.0};
    List<Long> longs = List.of(Long.MIN_VALUE, Long.MIN_VALUE + 1, -1L, 0L, 1L, Long.MAX_VALUE);
    return Stream.of(
        texts.stream().map(Text::new).toList(),
        texts.stream().map(text -> new BytesWritable(new Text(text).copyBytes())).toList(),
        texts.stream().map(ShortestFirst::new).toList(),
        longs.stream().map(LongWritable::new).toList(),
        longs.stream().map(VLongWritable::new).toList(),
        IntStream.range(0, 7).mapToObj(i -> new DoubleWritable(reals[i])).toList(),
        IntStream.range(0, 7).mapToObj(i -> new FloatWritable((float) reals[i])).toList(),
        List.of(NullWritable.get()));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("awkwardKeys")
  <K extends WritableComparable<? super K>> void ordersKeysAsTheirClassDoes(List<K> keys)
      throws Exception {
    int[] picks = new Random(1).ints(COUNT, 0, keys.size()).toArray();

    assertStable(new StockMapTask(folder, 2, 4), i -> keys.get(picks[i]), (a, b) -> a.compareTo(b));
  }

  @Test
  void obeysASubclassOfABuiltInComparator() throws Exception {
    assertStable(
        scripted((a, b) -> Integer.compare(b % 100, a % 100), 4),
        SCATTERED,
        Comparator.comparing(key -> -(key.get() % 100)));
  }

  @Test
  void usesARegisteredPrefix() throws Exception {
    StockMapTask task = scripted(Integer::compare, 4);
    KeyPrefix.register(task.job, Scripted.class, TopBits.class);

    assertStable(task, SCATTERED, (a, b) -> a.compareTo(b));

    assertThat(COMPARISONS.get()).isBetween(1L, 2L * COUNT);
  }

  @Test
  void dropsAWrongPrefixForAllSpillsAndSaysSo() throws Exception {
    StockMapTask task = scripted(Integer::compareUnsigned, 1);
    KeyPrefix.register(task.job, Scripted.class, TopBits.class);
    int count = 120_000;
    try (TaskLog log = new TaskLog()) {
      task.emit(count, SCATTERED);
      assertIterableEquals(
          IntStream.range(0, count)
              .boxed()
              .sorted(Comparator.comparing(i -> SCATTERED.apply(i).get(), Integer::compareUnsigned))
              .toList(),
          task.finish());
      assertThat(log.linesWith("WARN")).singleElement().asString().contains("TopBits failed");
      assertThat(log.linesWith("VM Powersort: "))
          .hasSizeGreaterThan(2)
          .allMatch(
              line -> line.matches(".* comparator order .*failed its audit.*sorting \\d+ ms"));
    }
  }

  @Test
  void usesRegisteredFieldsAndSaysSo() throws Exception {
    StockMapTask task = scripted((a, b) -> Integer.compare(b, a), 4);
    KeyOrders.register(task.job, Scripted.class, FieldOrder.of(FieldType.INT).descending(0));
    try (TaskLog log = new TaskLog()) {
      assertStable(task, SCATTERED, (a, b) -> b.compareTo(a));
      assertThat(log.report()).contains(COUNT + " records in exact order (the registered fields");
    }
    assertThat(COMPARISONS.get()).isBetween(1000L, 1300L);
  }

  @Test
  void seesSortedInputAsOneRunDespiteTies() throws Exception {
    StockMapTask task = scripted(Integer::compare, 4);

    assertStable(task, i -> new IntWritable(i / 3), (a, b) -> a.compareTo(b));

    assertThat(COMPARISONS).hasValue(COUNT - 1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"overflows", "never equal", "always less", "random"})
  void losesNoRecordToAComparatorThat(String fault) throws Exception {
    Random random = new Random(2);
    StockMapTask task =
        scripted(
            switch (fault) {
              case "overflows" -> (a, b) -> a - b;
              case "never equal" -> (a, b) -> a >> 24 > b >> 24 ? 1 : -1;
              case "always less" -> (a, b) -> -1;
              default -> (a, b) -> random.nextInt();
            },
            1);

    task.emit(60_000, SCATTERED);

    assertIterableEquals(
        IntStream.range(0, 60_000).boxed().toList(), task.finish().stream().sorted().toList());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 200_000})
  void failsWithTheComparatorsFailure(int call) throws Exception {
    RuntimeException failure = new IllegalStateException("from the comparator");
    StockMapTask task =
        scripted(
            (a, b) -> {
              if (COMPARISONS.get() == call) {
                throw failure;
              }
              return Integer.compare(a, b);
            },
            4);
    task.emit(COUNT, SCATTERED);

    assertThatThrownBy(task.buffer::flush).isSameAs(failure);

    // Hadoop's clean-up flushes once more, and must find the records whole.
    assertIterableEquals(
        IntStream.range(0, COUNT).boxed().toList(), task.finish().stream().sorted().toList());
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2})
  void handlesAlmostNoRecords(int count) throws Exception {
    StockMapTask task = new StockMapTask(folder, 3, 1);

    task.emit(count, i -> new Text("same"));

    assertThat(task.finish()).isEqualTo(IntStream.range(0, count).boxed().toList());
  }

  private StockMapTask scripted(IntBinaryOperator order, int megabytes) {
    script = order;
    COMPARISONS.set(0);
    StockMapTask task = new StockMapTask(folder, 1, megabytes);
    task.job.setOutputKeyComparatorClass(Scripted.class);
    return task;
  }

  private static <K extends WritableComparable<?>> void assertStable(
      StockMapTask task, IntFunction<K> keys, Comparator<K> order) throws Exception {
    Comparator<K> expected = Comparator.<K>comparingInt(task::partitionOf).thenComparing(order);

    task.emit(COUNT, keys);

    assertIterableEquals(
        IntStream.range(0, COUNT)
            .boxed()
            .sorted(Comparator.comparing(keys::apply, expected))
            .toList(),
        task.finish());
  }

  static final class Scripted extends IntWritable.Comparator {
    @Override
    public int compare(byte[] a, int i, int m, byte[] b, int j, int n) {
      COMPARISONS.incrementAndGet();
      return script.applyAsInt(readInt(a, i), readInt(b, j));
    }
  }

  static final class TopBits implements KeyPrefix {
    @Override
    public long prefix(byte[] bytes, int from, int length) {
      return WritableComparator.readInt(bytes, from) >> 18;
    }
  }

  /** A subclass of a built-in key that orders otherwise. */
  static final class ShortestFirst extends Text {
    ShortestFirst() {}

    ShortestFirst(String text) {
      super(text);
    }

    @Override
    public int compareTo(BinaryComparable other) {
      return getLength() - other.getLength();
    }
  }
}
