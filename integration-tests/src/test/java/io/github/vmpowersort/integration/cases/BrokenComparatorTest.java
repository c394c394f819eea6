package io.github.vmpowersort.integration.cases;

import io.github.vmpowersort.integration.harness.Api;
import io.github.vmpowersort.integration.harness.DropIn;
import io.github.vmpowersort.integration.harness.Emitted;
import io.github.vmpowersort.integration.harness.Engine;
import io.github.vmpowersort.integration.harness.Jobs;
import io.github.vmpowersort.integration.harness.LocalJob;
import io.github.vmpowersort.integration.harness.MapAttempt;
import io.github.vmpowersort.integration.harness.Oracle;
import io.github.vmpowersort.integration.workload.KeyKind;
import io.github.vmpowersort.integration.workload.Shape;
import io.github.vmpowersort.integration.workload.Workload;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.RawComparator;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A comparator that breaks its contract may get any order, but every record exactly once. */
class BrokenComparatorTest {
  static Stream<Arguments> comparatorsAndInputs() {
    return Stream.of(
            Overflowing.class,
            NeverEqual.class,
            AlwaysLess.class,
            AlwaysGreater.class,
            AtRandom.class,
            RarelyWrong.class)
        .flatMap(
            comparator ->
                Stream.of(
                    Arguments.of(comparator, Shape.RANDOM, 3),
                    Arguments.of(comparator, Shape.SAWTOOTH, 1)));
  }

  @ParameterizedTest
  @MethodSource("comparatorsAndInputs")
  void everyRecordLeavesExactlyOnce(
      Class<? extends RawComparator<?>> comparator, Shape shape, int partitions) throws Exception {
    JobConf job = Jobs.small(partitions);
    job.setInt(MRJobConfig.IO_SORT_FACTOR, 3);
    List<Emitted> records = new Workload(KeyKind.INT, shape, 25_000, 9_000, 130).generate(job, 1);
    job.setOutputKeyComparatorClass(comparator);

    for (Engine engine : List.of(Engine.SORTER, Engine.COLLECTOR)) {
      Oracle.assertPermutation(job, records, MapAttempt.outputOf(engine, job, records));
    }
  }

  @ParameterizedTest
  @ValueSource(classes = {Overflowing.class, NeverEqual.class, AtRandom.class})
  void everyRecordReachesItsReducerExactlyOnce(Class<? extends RawComparator<?>> comparator)
      throws Exception {
    JobConf job = Jobs.small(2);
    job.setInt(MRJobConfig.IO_SORT_FACTOR, 2);
    job.setLong(MRJobConfig.REDUCE_MEMORY_TOTAL_BYTES, 1_500_000);
    List<Emitted> records = Workload.spilling(KeyKind.INT).generate(job, 1);
    job.setOutputKeyComparatorClass(comparator);
    List<List<Emitted>> maps =
        IntStream.range(0, 6).mapToObj(i -> records.subList(i * 2_000, (i + 1) * 2_000)).toList();

    Oracle.assertPermutation(
        job, records, LocalJob.run(Engine.COLLECTOR_AND_SHUFFLE, Api.NEW, job, maps).records());
  }

  /** Only the sign of an answer counts, and negating the least int does not change its sign. */
  @Test
  void extremeAnswersAreOnlySigns() throws Exception {
    JobConf job = Jobs.small(2);
    job.setOutputKeyComparatorClass(Extreme.class);

    DropIn.assertAllEnginesAgree(job, Workload.spilling(KeyKind.INT).generate(job, 1));
  }

  abstract static class IntComparator extends IntWritable.Comparator {
    abstract int answer(int a, int b);

    @Override
    public int compare(byte[] a, int aStart, int aLength, byte[] b, int bStart, int bLength) {
      return answer(readInt(a, aStart), readInt(b, bStart));
    }
  }

  static final class Overflowing extends IntComparator {
    @Override
    int answer(int a, int b) {
      return a - b;
    }
  }

  static final class NeverEqual extends IntComparator {
    @Override
    int answer(int a, int b) {
      return a < b ? -1 : 1;
    }
  }

  static final class AlwaysLess extends IntComparator {
    @Override
    int answer(int a, int b) {
      return -1;
    }
  }

  static final class AlwaysGreater extends IntComparator {
    @Override
    int answer(int a, int b) {
      return 1;
    }
  }

  static final class AtRandom extends IntComparator {
    private final Random random = new Random(1);

    @Override
    int answer(int a, int b) {
      return random.nextInt(3) - 1;
    }
  }

  /** Right for long enough that a merge starts to gallop or to pass pages on whole. */
  static final class RarelyWrong extends IntComparator {
    private final Random random = new Random(1);

    @Override
    int answer(int a, int b) {
      return random.nextInt(300) == 0 ? Integer.compare(b, a) : Integer.compare(a, b);
    }
  }

  static final class Extreme extends IntComparator {
    @Override
    int answer(int a, int b) {
      return a == b ? 0 : a < b ? Integer.MIN_VALUE : Integer.MAX_VALUE;
    }
  }
}
