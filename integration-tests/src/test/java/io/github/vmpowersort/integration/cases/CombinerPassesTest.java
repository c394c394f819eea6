package io.github.vmpowersort.integration.cases;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.vmpowersort.integration.harness.Api;
import io.github.vmpowersort.integration.harness.Disk;
import io.github.vmpowersort.integration.harness.Engine;
import io.github.vmpowersort.integration.harness.Jobs;
import io.github.vmpowersort.integration.harness.MapAttempt;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.hadoop.io.BytesWritable;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapred.OutputCollector;
import org.apache.hadoop.mapred.Reporter;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.apache.hadoop.mapreduce.Reducer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Every record meets the combiner, and none meets it twice unless stock, with the same settings,
 * reaches {@code minspills} spills. A combiner that counts its values is right only for that
 * reason.
 */
class CombinerPassesTest {
  private final JobConf job = Jobs.small(2);

  CombinerPassesTest() {
    job.setMapOutputKeyClass(IntWritable.class);
    job.setMapOutputValueClass(BytesWritable.class);
  }

  @ParameterizedTest
  @CsvSource({"4, 6000, 1000, 3", "8, 120, 33000, 3", "8, 330, 33000, 3", "2, 10000, 1000, 1000"})
  void eachRecordMeetsItOnce(int bufferMegabytes, int records, int valueBytes, int minSpills)
      throws Exception {
    job.setInt(MRJobConfig.IO_SORT_MB, bufferMegabytes);
    job.setInt(MRJobConfig.MAP_COMBINE_MIN_SPILLS, minSpills);
    MapAttempt.Body body =
        emitting(IntStream.range(0, records).map(i -> valueBytes).toArray(), 100);
    for (Api api : Api.values()) {
      Tallying.use(api, job);
      for (Engine engine : List.of(Engine.STOCK, Engine.COLLECTOR)) {
        assertThat(tallyOf(engine, body)).as("%s", engine).isEqualTo(new Tally(records, 1, 1));
      }
    }
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource({"150000, 1000, 3", "1500, 33000, 3", "500000, 1000, 1000"})
  void alsoInABufferOfTheDefaultSize(int records, int valueBytes, int minSpills) throws Exception {
    eachRecordMeetsItOnce(MRJobConfig.DEFAULT_IO_SORT_MB, records, valueBytes, minSpills);
  }

  @Test
  void recordsMeetItAgainWhereStockIsSureToSpillEnough() throws Exception {
    Tallying.use(Api.NEW, job);
    MapAttempt.Body body = emitting(IntStream.range(0, 2000).map(i -> 1000).toArray(), 100);
    for (Engine engine : List.of(Engine.STOCK, Engine.COLLECTOR)) {
      assertThat(tallyOf(engine, body).mostPasses()).as("%s", engine).isGreaterThan(1);
    }
  }

  static LongStream seeds() {
    return LongStream.range(0, 30);
  }

  static LongStream moreSeeds() {
    return LongStream.range(30, 330);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void noRecordMeetsItTwiceBeforeStocksWould(long seed) throws Exception {
    Random random = new Random(seed * 0x9E3779B97F4A7C15L);
    float[] spillFractions = {0.05f, 0.3f, 0.5f, 0.8f, 0.8f, 0.95f};
    job.setFloat(MRJobConfig.MAP_SORT_SPILL_PERCENT, spillFractions[random.nextInt(6)]);
    job.setInt(MRJobConfig.IO_SORT_FACTOR, 2 + random.nextInt(10));
    int[] sizes = randomSizes(random);
    MapAttempt.Body body = emitting(sizes, 1 << random.nextInt(17));
    int stockSpills = spillsOfStock(body, random.nextBoolean());
    Tallying.use(Api.values()[random.nextInt(2)], job);
    job.setBoolean(Tallying.KEEPS_SIZE, random.nextBoolean());

    // Just out of stock's reach, and then anywhere within it.
    for (int minSpills : new int[] {stockSpills + 1, random.nextInt(stockSpills + 1)}) {
      job.setInt(MRJobConfig.MAP_COMBINE_MIN_SPILLS, minSpills);
      Tally tally = tallyOf(Engine.COLLECTOR, body);
      assertThat(tally.records()).isEqualTo(sizes.length);
      assertThat(tally.fewestPasses()).isPositive();
      if (stockSpills < Math.max(2, minSpills)) {
        assertThat(tally.mostPasses()).as("passes, with %d spills in stock", stockSpills).isOne();
      }
    }
  }

  @Tag("slow")
  @ParameterizedTest
  @MethodSource("moreSeeds")
  void alsoWithMoreSeeds(long seed) throws Exception {
    noRecordMeetsItTwiceBeforeStocksWould(seed);
  }

  /** From a fraction of the 1 MB buffer to several, in values from tiny to larger than it. */
  private static int[] randomSizes(Random random) {
    int largest = new int[] {1, 100, 3_000, 70_000, 600_000, 1_500_000}[random.nextInt(6)];
    IntStream.Builder sizes = IntStream.builder();
    for (int left = 1 + random.nextInt(largest < 100 ? 2 << 20 : 6 << 20); left > 0; ) {
      int size = Tally.BYTES + random.nextInt(random.nextBoolean() ? largest : largest / 8 + 1);
      sizes.add(size);
      left -= size + 24;
    }
    return sizes.build().toArray();
  }

  private static MapAttempt.Body emitting(int[] valueSizes, int distinctKeys) {
    return collector -> {
      Random random = new Random(1);
      for (int size : valueSizes) {
        int key = random.nextInt(distinctKeys);
        collector.collect(new IntWritable(key), new Tally(1, 0, 0).toValue(size), key % 2);
      }
    };
  }

  /** A slow disk lets the mapper get further ahead, so that stock makes fewer spills. */
  private int spillsOfStock(MapAttempt.Body body, boolean slowDisk) throws Exception {
    AtomicInteger spills = new AtomicInteger();
    try (MapAttempt attempt = new MapAttempt(Engine.STOCK, job)) {
      attempt
          .disk()
          .listen(
              (call, file) -> {
                if (call == Disk.Call.CREATE
                    && file.getFileName().toString().matches("spill\\d+\\.out")) {
                  spills.incrementAndGet();
                  LockSupport.parkNanos(slowDisk ? 5_000_000 : 0);
                }
              });
      attempt.run(body);
    }
    return spills.get();
  }

  private Tally tallyOf(Engine engine, MapAttempt.Body body) throws Exception {
    try (MapAttempt attempt = new MapAttempt(engine, job)) {
      attempt.run(body);
      return attempt.output().stream()
          .map(record -> Tally.at(record.value(), Integer.BYTES))
          .reduce(Tally::plus)
          .orElseThrow();
    }
  }

  /** The emitted records that a value stands for, and how often they have met the combiner. */
  private record Tally(int records, int fewestPasses, int mostPasses) {
    static final int BYTES = 3 * Integer.BYTES;

    static Tally at(byte[] bytes, int from) {
      ByteBuffer fields = ByteBuffer.wrap(bytes, from, BYTES);
      return new Tally(fields.getInt(), fields.getInt(), fields.getInt());
    }

    Tally plus(Tally other) {
      return new Tally(
          records + other.records,
          Math.min(fewestPasses, other.fewestPasses),
          Math.max(mostPasses, other.mostPasses));
    }

    Tally afterPass() {
      return new Tally(records, fewestPasses + 1, mostPasses + 1);
    }

    BytesWritable toValue(int size) {
      ByteBuffer value = ByteBuffer.allocate(size);
      return new BytesWritable(
          value.putInt(records).putInt(fewestPasses).putInt(mostPasses).array());
    }
  }

  /** Serves both APIs. It leaves one value for each key. */
  static final class Tallying extends Reducer<Object, BytesWritable, Object, BytesWritable>
      implements org.apache.hadoop.mapred.Reducer<Object, BytesWritable, Object, BytesWritable> {
    /** Whether that value is as large as the last of the key, and not as small as can be. */
    static final String KEEPS_SIZE = "test.combiner.keeps.size";

    private boolean keepsSize;

    static void use(Api api, JobConf job) {
      job.unset("mapred.combiner.class");
      job.set(
          api == Api.OLD ? "mapred.combiner.class" : MRJobConfig.COMBINE_CLASS_ATTR,
          Tallying.class.getName());
    }

    @Override
    public void configure(JobConf job) {
      keepsSize = job.getBoolean(KEEPS_SIZE, false);
    }

    @Override
    protected void reduce(Object key, Iterable<BytesWritable> values, Context context)
        throws IOException, InterruptedException {
      context.write(key, combine(values.iterator()));
    }

    @Override
    public void reduce(
        Object key,
        Iterator<BytesWritable> values,
        OutputCollector<Object, BytesWritable> output,
        Reporter reporter)
        throws IOException {
      output.collect(key, combine(values));
    }

    private BytesWritable combine(Iterator<BytesWritable> values) {
      Tally sum = new Tally(0, Integer.MAX_VALUE, 0);
      int size = 0;
      while (values.hasNext()) {
        BytesWritable value = values.next();
        sum = sum.plus(Tally.at(value.getBytes(), 0));
        size = value.getLength();
      }
      return sum.afterPass().toValue(keepsSize ? size : Tally.BYTES);
    }

    @Override
    public void close() {}
  }
}
