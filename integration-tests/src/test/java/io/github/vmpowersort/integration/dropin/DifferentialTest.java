package io.github.vmpowersort.integration.dropin;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.vmpowersort.integration.harness.DropIn;
import io.github.vmpowersort.integration.harness.Emitted;
import io.github.vmpowersort.integration.harness.Engine;
import io.github.vmpowersort.integration.harness.LocalJob;
import io.github.vmpowersort.integration.harness.Oracle;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapreduce.TaskCounter;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Seeded random jobs through stock and through ours, comparing records and counters. */
class DifferentialTest {
  /** These depend on the records alone; the others also count how an engine spills. */
  private static final List<TaskCounter> ALWAYS_EQUAL =
      List.of(
          TaskCounter.MAP_INPUT_RECORDS,
          TaskCounter.MAP_OUTPUT_RECORDS,
          TaskCounter.MAP_OUTPUT_BYTES,
          TaskCounter.SHUFFLED_MAPS,
          TaskCounter.FAILED_SHUFFLE,
          TaskCounter.REDUCE_INPUT_GROUPS);

  static Stream<RandomJob> fewMaps() {
    return jobs(0, 25, 60);
  }

  static Stream<RandomJob> manyMaps() {
    return jobs(25, 150, 300);
  }

  static Stream<RandomJob> fewJobs() {
    return jobs(1000, 1005, 5);
  }

  static Stream<RandomJob> manyJobs() {
    return jobs(1005, 1030, 5);
  }

  private static Stream<RandomJob> jobs(long fromSeed, long toSeed, int mostPartitions) {
    return LongStream.range(fromSeed, toSeed).mapToObj(seed -> RandomJob.of(seed, mostPartitions));
  }

  @ParameterizedTest
  @MethodSource("fewMaps")
  void oneMapGivesTheSameRecords(RandomJob random) throws Exception {
    DropIn.assertAllEnginesAgree(random.job(), random.records());
  }

  @Tag("slow")
  @ParameterizedTest
  @MethodSource("manyMaps")
  void oneMapGivesTheSameRecordsOnMoreSeeds(RandomJob random) throws Exception {
    oneMapGivesTheSameRecords(random);
  }

  /** The collector passes by the streams of Hadoop's own file system, but not of a watched one. */
  @ParameterizedTest
  @MethodSource("fewMaps")
  void oneMapGivesTheSameRecordsOnHadoopsOwnFileSystem(RandomJob random) throws Exception {
    JobConf job = random.job();
    job.unset("fs.file.impl");

    DropIn.assertCollectorIsRight(job, random.records());
  }

  @ParameterizedTest
  @MethodSource("fewJobs")
  void wholeJobGivesTheSameRecordsAndCounters(RandomJob random) throws Exception {
    JobConf job = random.job();
    List<List<Emitted>> maps = divide(random.records());
    Oracle oracle = new Oracle(job, random.records());
    LocalJob.Result stock = LocalJob.run(Engine.STOCK, random.api(), job, maps);
    oracle.assertSorted(stock.records());

    for (Engine engine : EnumSet.complementOf(EnumSet.of(Engine.STOCK))) {
      LocalJob.Result ours = LocalJob.run(engine, random.api(), job, maps);
      if (engine == Engine.COLLECTOR_AND_SHUFFLE) {
        oracle.assertStable(ours.records());
      } else {
        oracle.assertSorted(ours.records());
      }
      for (TaskCounter counter : comparableCounters(job, stock)) {
        assertThat(ours.counter(counter))
            .as("%s on %s", counter, engine)
            .isEqualTo(stock.counter(counter));
      }
    }
  }

  @Tag("slow")
  @ParameterizedTest
  @MethodSource("manyJobs")
  void wholeJobGivesTheSameRecordsAndCountersOnMoreSeeds(RandomJob random) throws Exception {
    wholeJobGivesTheSameRecordsAndCounters(random);
  }

  private static List<TaskCounter> comparableCounters(JobConf job, LocalJob.Result stock) {
    List<TaskCounter> counters = new ArrayList<>(ALWAYS_EQUAL);
    if (stock.counter(TaskCounter.COMBINE_INPUT_RECORDS) == 0) {
      counters.add(TaskCounter.REDUCE_INPUT_RECORDS);
      if (!job.getCompressMapOutput()) {
        counters.add(TaskCounter.MAP_OUTPUT_MATERIALIZED_BYTES);
        counters.add(TaskCounter.REDUCE_SHUFFLE_BYTES);
      }
    }
    return counters;
  }

  /** One large map that spills, an empty one, and three small ones. */
  private static List<List<Emitted>> divide(List<Emitted> records) {
    int[] percent = {0, 10, 75, 75, 90, 100};
    return IntStream.range(1, percent.length)
        .mapToObj(
            i ->
                records.subList(
                    records.size() * percent[i - 1] / 100, records.size() * percent[i] / 100))
        .toList();
  }
}
