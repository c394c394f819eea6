package io.github.vmpowersort.hadoop;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.apache.hadoop.io.BytesWritable;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.Writable;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.apache.hadoop.mapreduce.TaskCounter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Spills that go on beside the mapper, and stop where the map ends. */
class CollectorSpillTest {
  private static final int MEGABYTE = 1 << 20;

  static final class UsersOrder extends LongWritable.Comparator {}

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 64})
  void aMapThatIsALittleTooLargeWritesLittleTwice(int partitions) throws Exception {
    int records = 6 * MEGABYTE / 200;
    try (MapRig rig = rig(partitions, 8, 0.8f)) {
      Random random = new Random(1);
      for (int i = 0; i < records; i++) {
        emit(rig, random.nextLong(), i, 186, random.nextInt(partitions));
      }
      rig.assertStablySorted();
      assertThat(rig.counter(PowersortCounter.SPILLS)).isOne();
      assertThat(rig.counter(TaskCounter.SPILLED_RECORDS))
          .isBetween(records + 1L, records * 3L / 2);
    }
  }

  @Property(tries = 40, seed = "20261221", shrinking = ShrinkingMode.OFF)
  void anyStopLeavesEveryRecordInItsPlace(@ForAll long seed) throws Exception {
    Random random = new Random(seed);
    int partitions = 1 + random.nextInt(1 << random.nextInt(9));
    int megabytes = 1 + random.nextInt(4);
    int direction = random.nextInt(3) - 1;
    int widest = random.nextBoolean() ? 70 : 200;
    int records = 1 + random.nextInt(3 * MEGABYTE / widest * megabytes);
    int largeAt = random.nextInt(3 * records);
    try (MapRig rig = rig(partitions, megabytes, (1 + random.nextInt(10)) / 10f)) {
      for (int i = 0; i < records; i++) {
        long key = direction == 0 ? random.nextInt(500) : (long) direction * i;
        int size = i == largeAt ? 20_000 + random.nextInt(200_000) : 4 + random.nextInt(widest);
        emit(rig, key, i, size, random.nextInt(partitions));
      }
      rig.assertStablySorted();
      assertThat(rig.counter(PowersortCounter.PEAK_BUFFER_BYTES))
          .isLessThanOrEqualTo((long) megabytes * MEGABYTE);
    }
  }

  /** Stretches of several batches are linked, and a stop may part them from their neighbours. */
  @Property(tries = 120, seed = "20261223", shrinking = ShrinkingMode.OFF)
  void aStopWithinAPartitionLeavesNoFalseLink(@ForAll long seed) throws Exception {
    Random random = new Random(seed);
    int partitions = 1 + random.nextInt(2);
    int meanStretch = 100 << random.nextInt(6);
    int records = 3000 + random.nextInt(6000);
    try (MapRig rig = rig(partitions, 1, 0.8f)) {
      if (random.nextBoolean()) {
        rig.job.setOutputKeyComparatorClass(UsersOrder.class);
      }
      long key = 0;
      int step = 1;
      for (int i = 0; i < records; i++) {
        if (random.nextInt(meanStretch) == 0) {
          key = random.nextInt(4 * meanStretch);
          step = random.nextInt(3) - 1;
        }
        key += step;
        emit(rig, key, i, 200, random.nextInt(partitions));
      }
      rig.assertStablySorted();
    }
  }

  @Test
  void threadsThatEmitAtOnceEachKeepTheirOrder() throws Exception {
    int each = 30_000;
    PowersortCollector<Writable, Writable> collector = new PowersortCollector<>();
    try (MapRig rig = new MapRig(IntWritable.class, IntWritable.class, 1)) {
      rig.start(collector);
      List<Callable<Integer>> mappers = new ArrayList<>();
      List<MapRig.Row> expected = new ArrayList<>();
      for (int thread = 0; thread < 4; thread++) {
        IntWritable key = new IntWritable(thread);
        IntStream.range(0, each)
            .forEach(i -> expected.add(MapRig.Row.of(0, key, new IntWritable(i))));
        mappers.add(
            () -> {
              for (int i = 0; i < each; i++) {
                collector.collect(key, new IntWritable(i), 0);
              }
              return each;
            });
      }
      ExecutorService pool = Executors.newFixedThreadPool(4);
      try {
        for (Future<Integer> done : pool.invokeAll(mappers)) {
          done.get();
        }
      } finally {
        pool.shutdown();
      }
      assertThat(rig.finish().equals(expected)).isTrue();
    }
  }

  private static MapRig rig(int partitions, int megabytes, float spillShare) throws Exception {
    MapRig rig = new MapRig(LongWritable.class, BytesWritable.class, partitions);
    rig.job.setInt(MRJobConfig.IO_SORT_MB, megabytes);
    rig.job.setFloat(MRJobConfig.MAP_SORT_SPILL_PERCENT, spillShare);
    return rig.start();
  }

  private static void emit(MapRig rig, long key, int number, int size, int partition)
      throws Exception {
    rig.emit(new LongWritable(key), PowersortCollectorTest.numbered(number, size), partition);
  }
}
