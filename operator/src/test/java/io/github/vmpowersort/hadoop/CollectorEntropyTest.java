package io.github.vmpowersort.hadoop;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.apache.hadoop.io.BytesWritable;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.Writable;
import org.apache.hadoop.mapred.MapOutputCollector;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.apache.hadoop.mapreduce.TaskCounter;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Powersort's bound holds across batches and spills: a record takes at most H + 3 comparisons,
 * where H is the entropy of the lengths of the runs in its partition.
 */
class CollectorEntropyTest {
  private static final long SCRAMBLE = 0x9E3779B97F4A7C15L;

  /** Its inverse, modulo 2 to the 64. */
  private static final long UNSCRAMBLE = 0xF1DE83E19937733DL;

  private static long comparisons;

  /** Orders keys by a rank that no guess at their fields can find. */
  static final class ByHiddenRank extends LongWritable.Comparator {
    @Override
    public int compare(byte[] left, int i, int leftLength, byte[] right, int j, int rightLength) {
      comparisons++;
      return Long.compare(readLong(left, i) * UNSCRAMBLE, readLong(right, j) * UNSCRAMBLE);
    }
  }

  /** A batch has 2,048 records here, so many partitions leave each only a few of them. */
  @ParameterizedTest
  @CsvSource({
    "1000, 1",
    "1000, 4",
    "3000, 16",
    "1000, 50",
    "1000, 200",
    "10000, 1",
    "10000, 4",
    "100000, 1"
  })
  void runsCostTheirEntropy(int meanRun, int partitions) throws Exception {
    assertRunsCostTheirEntropy(400_000, partitions, runsOfAbout(meanRun));
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource({"100000, 4", "1000000, 1"})
  void longRunsCostTheirEntropy(int meanRun, int partitions) throws Exception {
    assertRunsCostTheirEntropy(6_000_000, partitions, runsOfAbout(meanRun));
  }

  /** A balanced tree would put the long run as deep as the others, and exceed the bound. */
  @ParameterizedTest
  @CsvSource({"0, 1", "20000, 1", "40000, 1", "5000, 4"})
  void oneLongRunAmongShortOnesCostsItsEntropy(int start, int partitions) throws Exception {
    int longRun = 360_000 / partitions;
    assertRunsCostTheirEntropy(400_000, partitions, from -> from == start ? longRun : 1000);
  }

  private static IntUnaryOperator runsOfAbout(int meanRun) {
    SplittableRandom random = new SplittableRandom(meanRun);
    return from -> meanRun / 2 + random.nextInt(meanRun);
  }

  /** Runs end anywhere, and each spreads over all ranks, so that no merge can skip ahead. */
  private static void assertRunsCostTheirEntropy(
      int records, int partitions, IntUnaryOperator lengthOfRunAt) throws Exception {
    SplittableRandom random = new SplittableRandom(1);
    int each = records / partitions;
    long[][] ranks = new long[partitions][];
    double entropy = 0;
    for (int partition = 0; partition < partitions; partition++) {
      ranks[partition] = random.longs(each).toArray();
      for (int from = 0, length; from < each; from += length) {
        length = Math.min(each - from, lengthOfRunAt.applyAsInt(from));
        Arrays.sort(ranks[partition], from, from + length);
        entropy += length * Math.log((double) each / length) / Math.log(2) / records;
      }
    }

    double perRecord = sort(records, partitions, i -> ranks[i % partitions][i / partitions]);

    assertThat(perRecord).as("where H is %.2f", entropy).isLessThanOrEqualTo(entropy + 3);
  }

  @ParameterizedTest
  @CsvSource({"3, 1", "3, 4", "100, 1", "5000, 1"})
  void descendingInputWithEqualKeysTakesAboutOne(int equalKeys, int partitions) throws Exception {
    assertThat(sort(400_000, partitions, i -> -(i / partitions / equalKeys))).isLessThan(1.25);
  }

  /** Equal keys on both sides of a batch's end prevent a link, and few records repay no gallop. */
  @ParameterizedTest
  @CsvSource({"30, 1.6", "100, 2.7", "400, 4.8"})
  void descendingInputWithEqualKeysTakesMoreInSmallGroups(int partitions, double most)
      throws Exception {
    assertThat(sort(400_000, partitions, i -> -(i / partitions / 3))).isLessThan(most);
  }

  /** A mergesort would take 18. */
  @ParameterizedTest
  @CsvSource({"100, 1000, 1, 3", "20, 100, 1, 4", "20, 1000, 4, 5", "1, 16, 1, 5"})
  void aLogWhoseRecordsComeALittleLateTakesFew(int oneIn, int latest, int partitions, double most)
      throws Exception {
    SplittableRandom random = new SplittableRandom(1);
    IntToLongFunction times = i -> i - (random.nextInt(oneIn) == 0 ? random.nextInt(latest) : 0);

    assertThat(sort(400_000, partitions, times)).isLessThan(most);
  }

  @Test
  void aRecordIsWrittenTwiceAtMostWithFarMoreSpillsThanTheMergeFactor() throws Exception {
    int records = 150_000;
    try (MapRig rig = new MapRig(LongWritable.class, BytesWritable.class, 3)) {
      rig.job.setInt(MRJobConfig.IO_SORT_FACTOR, 3);
      rig.start();
      Random random = new Random(1);
      for (int i = 0; i < records; i++) {
        rig.emit(
            new LongWritable(random.nextLong()), PowersortCollectorTest.numbered(i, 250), i % 3);
      }

      rig.assertStablySorted();
      assertThat(rig.counter(PowersortCounter.SPILLS)).isGreaterThan(50);
      assertThat(rig.counter(TaskCounter.SPILLED_RECORDS)).isLessThanOrEqualTo(2L * records);
    }
  }

  /** Checks the output and the spills, and returns the comparisons that a record took. */
  private static double sort(int records, int partitions, IntToLongFunction ranks)
      throws Exception {
    MapOutputCollector<Writable, Writable> collector = new PowersortCollector<>();
    try (MapRig rig = new MapRig(LongWritable.class, IntWritable.class, partitions)) {
      rig.job.setOutputKeyComparatorClass(ByHiddenRank.class);
      rig.job.setFloat(MRJobConfig.MAP_SORT_SPILL_PERCENT, Math.min(0.8f, records / 2e6f));
      rig.start(collector);
      long[] rankOf = IntStream.range(0, records).mapToLong(ranks).toArray();
      comparisons = 0;
      for (int i = 0; i < records; i++) {
        collector.collect(
            new LongWritable(rankOf[i] * SCRAMBLE), new IntWritable(i), i % partitions);
      }
      rig.flush();

      Comparator<Integer> stable =
          Comparator.<Integer>comparingInt(i -> i % partitions)
              .thenComparingLong(i -> rankOf[i])
              .thenComparingInt(i -> i);
      int[] lastAndCount = {0, 0};
      rig.readOutput(
          row -> {
            int number = ByteBuffer.wrap(row.value()).getInt();
            if (lastAndCount[1]++ > 0 && stable.compare(lastAndCount[0], number) >= 0) {
              throw new AssertionError("Record " + number + " follows " + lastAndCount[0]);
            }
            lastAndCount[0] = number;
          });
      assertThat(lastAndCount[1]).isEqualTo(records);
      assertThat(rig.counter(PowersortCounter.SPILLS)).isGreaterThan(20);
      assertThat(rig.counter(PowersortCounter.COMPARATOR_ORDER_TASKS)).isOne();
      return (double) comparisons / records;
    }
  }
}
