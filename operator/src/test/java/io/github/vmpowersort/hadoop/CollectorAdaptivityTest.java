package io.github.vmpowersort.hadoop;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.apache.hadoop.io.BytesWritable;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.TaskCounter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What order in the input saves, in counts that hold on any machine. */
class CollectorAdaptivityTest {
  private static final int RECORDS = 200_000;
  private static long comparisons;

  static final class Counting extends LongWritable.Comparator {
    @Override
    public int compare(byte[] left, int i, int leftLength, byte[] right, int j, int rightLength) {
      comparisons++;
      return super.compare(left, i, leftLength, right, j, rightLength);
    }
  }

  @ParameterizedTest
  @CsvSource({"1, 1", "1, 16", "1, 200", "-1, 1", "-1, 16"})
  void sortedInputTakesOneComparisonAndTwoWritesARecord(int direction, int partitions)
      throws Exception {
    try (MapRig rig = countingRig(partitions)) {
      for (int i = 0; i < RECORDS; i++) {
        // Each partition is in order, but the input as a whole is not.
        int partition = i % partitions;
        emit(rig, direction * (i + 1_000_000L * partition), i, partition);
      }

      assertThat(comparisonsToFinish(rig)).isLessThan(1.1);
      assertThat(rig.counter(PowersortCounter.SPILLS)).isGreaterThan(20);
      assertThat(rig.counter(PowersortCounter.RUNS_FOUND)).isEqualTo(partitions);
      assertThat(rig.counter(TaskCounter.SPILLED_RECORDS)).isLessThanOrEqualTo(2L * RECORDS);
    }
  }

  @Test
  void keysThatGrowLongerStayLinked() throws Exception {
    int partitions = 50;
    try (MapRig rig = new MapRig(Text.class, BytesWritable.class, partitions).start()) {
      for (int i = 0; i < 40_000; i++) {
        int partition = i % partitions;
        Text key = new Text(partition + "x".repeat(i / 400));
        rig.emit(key, PowersortCollectorTest.numbered(i, 8), partition);
      }

      rig.assertStablySorted();
      assertThat(rig.counter(PowersortCounter.RUNS_FOUND)).isEqualTo(partitions);
    }
  }

  @Test
  void nearlySortedInputHasItsPagesRelinked() throws Exception {
    Random random = new Random(1);
    try (MapRig rig = countingRig(1)) {
      for (int i = 0; i < RECORDS; i++) {
        emit(rig, i + random.nextInt(8), i, 0);
      }

      assertThat(comparisonsToFinish(rig)).isLessThan(7);
      assertThat(rig.counter(PowersortCounter.PAGES_RELINKED)).isGreaterThan(RECORDS / 100);
    }
  }

  @Test
  void randomInputTakesAboutLogNComparisons() throws Exception {
    Random random = new Random(2);
    try (MapRig rig = countingRig(1)) {
      for (int i = 0; i < RECORDS; i++) {
        emit(rig, random.nextLong(), i, 0);
      }

      assertThat(comparisonsToFinish(rig)).isLessThan(1.15 * Math.log(RECORDS) / Math.log(2));
    }
  }

  @Test
  void findsTheRunsWithinABatch() throws Exception {
    try (MapRig rig = countingRig(1)) {
      for (int i = 0; i < 300; i++) {
        emit(rig, i < 200 ? i % 100 : 298 - i, i, 0);
      }

      rig.assertStablySorted();
      assertThat(rig.counter(PowersortCounter.RUNS_FOUND)).isEqualTo(3);
    }
  }

  private static MapRig countingRig(int partitions) throws Exception {
    MapRig rig = new MapRig(LongWritable.class, BytesWritable.class, partitions);
    rig.job.setOutputKeyComparatorClass(Counting.class);
    comparisons = 0;
    return rig.start();
  }

  private static void emit(MapRig rig, long key, int number, int partition) throws Exception {
    rig.emit(new LongWritable(key), PowersortCollectorTest.numbered(number, 56), partition);
  }

  private static double comparisonsToFinish(MapRig rig) throws Exception {
    List<MapRig.Row> output = rig.finish();
    double perRecord = (double) comparisons / RECORDS;
    assertThat(output.equals(rig.stablySorted())).as("stably sorted").isTrue();
    return perRecord;
  }
}
