package io.github.vmpowersort.integration.cases;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.vmpowersort.hadoop.PowersortCounter;
import io.github.vmpowersort.integration.harness.DropIn;
import io.github.vmpowersort.integration.harness.Emitted;
import io.github.vmpowersort.integration.harness.Engine;
import io.github.vmpowersort.integration.harness.Jobs;
import io.github.vmpowersort.integration.harness.MapAttempt;
import io.github.vmpowersort.integration.harness.Oracle;
import io.github.vmpowersort.integration.workload.KeyKind;
import io.github.vmpowersort.integration.workload.Shape;
import io.github.vmpowersort.integration.workload.Workload;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** No shape or amount of input finds a slow path. Work is counted, never timed. */
class InputShapesTest {
  private static final AtomicLong COMPARISONS = new AtomicLong();

  private final JobConf job = Jobs.small(1);

  @ParameterizedTest
  @EnumSource
  void noShapeCostsMoreThanAMergesortOfRandomKeys(Shape shape) throws Exception {
    int count = 80_000;
    List<Emitted> records = new Workload(KeyKind.LONG, shape, count, count, 4).generate(job, 1);
    Oracle oracle = new Oracle(job, records);
    DropIn.assertCollectorIsRight(job, records);
    job.setOutputKeyComparatorClass(CountingComparator.class);

    for (Engine engine : List.of(Engine.SORTER, Engine.COLLECTOR)) {
      COMPARISONS.set(0);
      oracle.assertSorted(MapAttempt.outputOf(engine, job, records));
      assertThat((double) COMPARISONS.get()).as("%s", engine).isLessThan(1.25 * nLogN(count));
    }
  }

  @Test
  void tenTimesTheDataStaysInsideTheBudgetAndGrowsAsNLogN() throws Exception {
    job.setMapOutputKeyClass(LongWritable.class);
    job.setOutputKeyComparatorClass(LowBitsFirst.class);
    job.setInt(MRJobConfig.IO_SORT_MB, 2);

    double usual = comparisonsWithinBudget(150_000) / nLogN(150_000);
    double tenfold = comparisonsWithinBudget(1_500_000) / nLogN(1_500_000);

    assertThat(tenfold).isLessThan(1.1 * usual);

    job.setOutputKeyComparatorClass(CountingComparator.class);
    assertThat(comparisonsWithinBudget(1_500_000) / nLogN(1_500_000))
        .as("guessed")
        .isLessThan(0.6 * tenfold);
  }

  private long comparisonsWithinBudget(int count) throws Exception {
    COMPARISONS.set(0);
    try (MapAttempt attempt = new MapAttempt(Engine.COLLECTOR, job)) {
      attempt.run(
          collector -> {
            Random random = new Random(1);
            Text value = new Text("a value of some length");
            for (int i = 0; i < count; i++) {
              collector.collect(new LongWritable(random.nextLong()), value, 0);
            }
          });

      assertThat(attempt.counter(PowersortCounter.PEAK_BUFFER_BYTES)).isBetween(1L << 20, 2L << 20);
      return COMPARISONS.get();
    }
  }

  private static double nLogN(int n) {
    return n * Math.log(n) / Math.log(2);
  }

  /** No guess at its fields holds, so the small map too pays for every comparison. */
  static final class LowBitsFirst extends LongWritable.Comparator {
    @Override
    public int compare(byte[] a, int aStart, int aLength, byte[] b, int bStart, int bLength) {
      COMPARISONS.incrementAndGet();
      return Long.compare(Long.reverse(readLong(a, aStart)), Long.reverse(readLong(b, bStart)));
    }
  }

  static final class CountingComparator extends LongWritable.Comparator {
    @Override
    public int compare(byte[] a, int aStart, int aLength, byte[] b, int bStart, int bLength) {
      COMPARISONS.incrementAndGet();
      return super.compare(a, aStart, aLength, b, bStart, bLength);
    }
  }
}
