package io.github.vmpowersort.tez;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.vmpowersort.tez.EdgeAttempt.Stored;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.BytesWritable;
import org.apache.hadoop.io.DataInputBuffer;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.compress.SnappyCodec;
import org.apache.hadoop.mapreduce.Reducer;
import org.apache.tez.common.counters.TaskCounter;
import org.apache.tez.mapreduce.combine.MRCombiner;
import org.apache.tez.runtime.api.TaskContext;
import org.apache.tez.runtime.library.api.KeyValuesWriter;
import org.apache.tez.runtime.library.api.TezRuntimeConfiguration;
import org.apache.tez.runtime.library.common.combine.Combiner;
import org.apache.tez.runtime.library.common.sort.impl.IFile;
import org.apache.tez.runtime.library.common.sort.impl.TezRawKeyValueIterator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class CombinerTest {
  private static final Set<Thread> CALLERS = ConcurrentHashMap.newKeySet();

  @TempDir Path directory;

  /** A value begins with a sum, and with the number of times that it has been combined. */
  public static final class Summing
      extends Reducer<IntWritable, BytesWritable, IntWritable, BytesWritable> {
    @Override
    protected void reduce(IntWritable key, Iterable<BytesWritable> values, Context context)
        throws IOException, InterruptedException {
      CALLERS.add(Thread.currentThread());
      int sum = 0;
      int passes = 0;
      for (BytesWritable value : values) {
        sum += ByteBuffer.wrap(value.getBytes()).getInt(0);
        passes = Math.max(passes, ByteBuffer.wrap(value.getBytes()).getInt(4));
      }
      context.write(key, value(sum, passes + 1, 0));
    }
  }

  private static BytesWritable value(int sum, int passes, int padding) {
    return new BytesWritable(ByteBuffer.allocate(8 + padding).putInt(sum).putInt(passes).array());
  }

  static Stream<Arguments> randomEdges() {
    Random random = new Random(1);
    return Stream.generate(
            () ->
                Arguments.of(
                    5 + random.nextInt(60_000), random.nextInt(3) * 30, 1 + random.nextInt(5)))
        .limit(6);
  }

  /** The rows make Tez spill once, once with large values, twice, and many times. */
  @ParameterizedTest
  @CsvSource({"20000,0,3", "25,33000,3", "50000,0,3", "90000,20,100", "90000,20,3"})
  @MethodSource("randomEdges")
  void seesARecordNoMoreOftenAndInNoSmallerPortionsThanUnderTez(
      int count, int padding, int minSpills) throws Exception {
    Configuration edge = EdgeAttempt.edge(IntWritable.class, BytesWritable.class);
    edge.set(TezRuntimeConfiguration.TEZ_RUNTIME_COMBINER_CLASS, MRCombiner.class.getName());
    edge.setBoolean("mapred.mapper.new-api", true);
    edge.set("mapreduce.job.combine.class", Summing.class.getName());
    edge.setInt(TezRuntimeConfiguration.TEZ_RUNTIME_COMBINE_MIN_SPILLS, minSpills);
    edge.setBoolean(TezRuntimeConfiguration.TEZ_RUNTIME_COMPRESS, padding > 0);
    edge.set(TezRuntimeConfiguration.TEZ_RUNTIME_COMPRESS_CODEC, SnappyCodec.class.getName());
    EdgeAttempt stock = EdgeAttempt.stock(edge, 3, directory);
    EdgeAttempt ours = EdgeAttempt.ours(edge, 3, directory);
    Map<Integer, Integer> expected = writeAll(stock, count, padding);
    CALLERS.clear();
    writeAll(ours, count, padding);

    List<Stored> theirs = stock.read().stream().flatMap(List::stream).toList();
    List<Stored> combined = ours.read().stream().flatMap(List::stream).toList();
    assertThat(sums(theirs)).isEqualTo(expected);
    assertThat(sums(combined)).isEqualTo(expected);
    if (mostPasses(theirs) == 1) {
      assertThat(mostPasses(combined)).isEqualTo(1);
      assertThat(ours.count(org.apache.hadoop.mapreduce.TaskCounter.COMBINE_INPUT_RECORDS))
          .isEqualTo(count);
    }
    if (stock.count(TaskCounter.ADDITIONAL_SPILL_COUNT) == 0) {
      assertThat(combined).isEqualTo(theirs);
    }
    assertThat(ours.wasOurs()).isTrue();
    assertThat(CALLERS).containsExactly(Thread.currentThread());
  }

  private static Map<Integer, Integer> writeAll(EdgeAttempt attempt, int count, int padding)
      throws Exception {
    Random random = new Random(count);
    Map<Integer, Integer> sums = new TreeMap<>();
    KeyValuesWriter writer = attempt.start();
    for (int position = 0; position < count; position++) {
      int key = random.nextInt(Math.min(count / 5, 300));
      writer.write(new IntWritable(key), value(position % 100, 0, padding));
      sums.merge(key, position % 100, Integer::sum);
    }
    attempt.close();
    return sums;
  }

  private static Map<Integer, Integer> sums(List<Stored> records) {
    Map<Integer, Integer> sums = new TreeMap<>();
    records.forEach(one -> sums.merge(one.key().getInt(0), one.value().getInt(4), Integer::sum));
    return sums;
  }

  private static int mostPasses(List<Stored> records) {
    return records.stream().mapToInt(one -> one.value().getInt(8)).max().orElseThrow();
  }

  /** Writes each value twice, by the ways to append that MapReduce's combiners do not use. */
  public static final class Doubling implements Combiner {
    public Doubling(TaskContext context) {}

    @Override
    public void combine(TezRawKeyValueIterator input, IFile.Writer output) throws IOException {
      while (input.next()) {
        DataInputBuffer key = input.getKey();
        DataInputBuffer value = input.getValue();
        input.hasNext();
        output.append(key, value);
        output.appendValue(value);
      }
    }
  }

  @Test
  void aRawCombinerMayLookAheadAndRepeatAKey() throws Exception {
    Configuration edge = EdgeAttempt.edge(LongWritable.class, IntWritable.class);
    edge.set(TezRuntimeConfiguration.TEZ_RUNTIME_COMBINER_CLASS, Doubling.class.getName());
    EdgeAttempt ours = EdgeAttempt.ours(edge, 1, directory);
    KeyValuesWriter writer = ours.start();
    writer.write(new LongWritable(9), List.of(new IntWritable(1), new IntWritable(2)));
    writer.write(new LongWritable(4), new IntWritable(3));
    ours.close();

    assertThat(ours.read().get(0))
        .extracting(one -> one.key().getLong(0) + ":" + one.value().getInt(0))
        .containsExactly("4:3", "4:3", "9:1", "9:1", "9:2", "9:2");
  }
}
