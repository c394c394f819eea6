package io.github.vmpowersort.integration.dropin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.fail;

import io.github.vmpowersort.hadoop.PowersortCounter;
import io.github.vmpowersort.integration.harness.Disk.Call;
import io.github.vmpowersort.integration.harness.DropIn;
import io.github.vmpowersort.integration.harness.Emitted;
import io.github.vmpowersort.integration.harness.Engine;
import io.github.vmpowersort.integration.harness.Jobs;
import io.github.vmpowersort.integration.harness.MapAttempt;
import io.github.vmpowersort.integration.harness.Oracle;
import io.github.vmpowersort.integration.workload.KeyKind;
import io.github.vmpowersort.integration.workload.Shape;
import io.github.vmpowersort.integration.workload.Workload;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each of stock's tuning settings has its effect, and a bad value is refused at the start. */
class SettingsTest {
  private final JobConf job = Jobs.small(3);
  private final List<Emitted> records =
      new Workload(KeyKind.LONG, Shape.RANDOM, 8_000, 2_000, 1_000).generate(job, 1);

  @ParameterizedTest
  @ValueSource(strings = {"0.05", "0.5", "1.0"})
  void anySpillPercentGivesTheSameRecords(String percent) throws Exception {
    job.set(MRJobConfig.MAP_SORT_SPILL_PERCENT, percent);

    DropIn.assertAllEnginesAgree(job, records);
  }

  /** Stock's buffer can overwrite its own index here. */
  @Test
  void spillPercentOfOneWorksWithSmallRecords() throws Exception {
    job.set(MRJobConfig.MAP_SORT_SPILL_PERCENT, "1.0");

    DropIn.assertCollectorIsRight(
        job, new Workload(KeyKind.FLOAT, Shape.RANDOM, 65_000, 16_000, 20).generate(job, 7));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 7})
  void mergeFactorLimitsTheFilesOpenAtOnce(int factor) throws Exception {
    job.setInt(MRJobConfig.IO_SORT_FACTOR, factor);
    try (MapAttempt attempt = new MapAttempt(Engine.COLLECTOR, job)) {
      attempt.run(records);

      assertThat(attempt.counter(PowersortCounter.SPILLS)).isGreaterThan(factor);
      assertThat(attempt.disk().mostOpenInputs()).isBetween(1, factor);
      new Oracle(job, records).assertStable(attempt.output());
    }
  }

  @Test
  void hugeMergeFactorIsHarmless() throws Exception {
    job.setInt(MRJobConfig.IO_SORT_FACTOR, Integer.MAX_VALUE);

    DropIn.assertCollectorIsRight(job, records);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 100, Integer.MAX_VALUE})
  void anyIndexCacheGivesTheSameRecords(int cacheBytes) throws Exception {
    job.setInt(MRJobConfig.INDEX_CACHE_MEMORY_LIMIT, cacheBytes);

    DropIn.assertAllEnginesAgree(job, records);
  }

  @Test
  void spillFileLimitFailsTheTaskWhenPassed() throws Exception {
    job.setInt(Jobs.SPILL_FILE_LIMIT, 2);
    try (MapAttempt attempt = new MapAttempt(Engine.COLLECTOR, job)) {
      assertThatThrownBy(() -> attempt.run(records))
          .isInstanceOf(IOException.class)
          .hasStackTraceContaining(Jobs.SPILL_FILE_LIMIT);
      assertThat(attempt.files()).isEmpty();
    }
  }

  @Test
  void spillFileLimitThatStockMeetsIsMet() throws Exception {
    job.setInt(MRJobConfig.IO_SORT_FACTOR, 2);
    job.setInt(MRJobConfig.IO_SORT_MB, 2);
    AtomicInteger stockSpills = new AtomicInteger();
    try (MapAttempt attempt = new MapAttempt(Engine.STOCK, job)) {
      attempt
          .disk()
          .listen(
              (call, file) -> {
                if (call == Call.CREATE
                    && file.getFileName().toString().matches("spill\\d+\\.out")) {
                  stockSpills.incrementAndGet();
                }
              });
      attempt.run(records);
    }
    job.setInt(Jobs.SPILL_FILE_LIMIT, stockSpills.get());

    DropIn.assertCollectorIsRight(job, records);
  }

  @ParameterizedTest
  @CsvSource({
    "mapreduce.map.sort.spill.percent, NaN",
    "mapreduce.map.sort.spill.percent, 0",
    "mapreduce.map.sort.spill.percent, -0.5",
    "mapreduce.map.sort.spill.percent, 1.01",
    "mapreduce.map.sort.spill.percent, Infinity",
    "mapreduce.map.sort.spill.percent, most",
    "mapreduce.task.io.sort.mb, 0",
    "mapreduce.task.io.sort.mb, -1",
    "mapreduce.task.io.sort.mb, NaN",
    "mapreduce.task.io.sort.mb, 100m",
    "mapreduce.task.io.sort.mb, 2147483647",
    "mapreduce.task.io.sort.mb, 99999999999",
    "mapreduce.task.io.sort.factor, 0",
    "mapreduce.task.io.sort.factor, -3",
    "mapreduce.task.io.sort.factor, NaN",
    "mapreduce.task.index.cache.limit.bytes, NaN",
    "mapreduce.task.spill.files.count.limit, -2",
    "mapreduce.task.spill.files.count.limit, NaN",
    "mapreduce.map.combine.minspills, NaN"
  })
  void badValueIsRefusedAtTheStartByName(String setting, String value) throws Exception {
    job.set(setting, value);

    assertRefusedNaming(setting);
  }

  @Test
  void bufferLargerThanTheHeapIsRefusedAtTheStartByName() throws Exception {
    job.setLong(MRJobConfig.IO_SORT_MB, (Runtime.getRuntime().maxMemory() >> 20) + 1);

    assertRefusedNaming(MRJobConfig.IO_SORT_MB);
  }

  @Test
  void progressIsReportedWhileCollectingAndWhileMerging() throws Exception {
    List<Emitted> many =
        new Workload(KeyKind.LONG, Shape.RANDOM, 200_000, 50_000, 5).generate(job, 1);
    AtomicLong whileCollecting = new AtomicLong();
    try (MapAttempt attempt = new MapAttempt(Engine.COLLECTOR, job)) {
      attempt.run(
          collector -> {
            MapAttempt.emitting(many).emit(collector);
            whileCollecting.set(attempt.progressReports());
          });

      assertThat(whileCollecting.get()).isPositive();
      assertThat(attempt.progressReports() - whileCollecting.get()).isGreaterThanOrEqualTo(10);
      assertThat(attempt.sortProgress()).isEqualTo(1f);
    }
  }

  /** A mapper that emits once a minute must not look hung, so no record may wait for a batch. */
  @Test
  void everyRecordCountsAsProgress() throws Exception {
    try (MapAttempt attempt = new MapAttempt(Engine.COLLECTOR, job)) {
      attempt.run(
          collector -> {
            for (Emitted record : records.subList(0, 5)) {
              long before = attempt.progressReports();
              collector.collect(record.key(), record.value(), record.partition());
              assertThat(attempt.progressReports()).isGreaterThan(before);
            }
          });
    }
  }

  private void assertRefusedNaming(String setting) throws Exception {
    try (MapAttempt attempt = new MapAttempt(Engine.COLLECTOR, job)) {
      assertThatThrownBy(() -> attempt.run(collector -> fail("The collector started")))
          .isInstanceOf(IOException.class)
          .hasMessageContaining(setting);
      assertThat(attempt.files()).isEmpty();
    }
  }
}
