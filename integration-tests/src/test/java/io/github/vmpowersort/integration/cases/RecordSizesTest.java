package io.github.vmpowersort.integration.cases;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.vmpowersort.integration.harness.Api;
import io.github.vmpowersort.integration.harness.DropIn;
import io.github.vmpowersort.integration.harness.Emitted;
import io.github.vmpowersort.integration.harness.Engine;
import io.github.vmpowersort.integration.harness.Jobs;
import io.github.vmpowersort.integration.harness.JoiningCombiner;
import io.github.vmpowersort.integration.harness.MapAttempt;
import io.github.vmpowersort.integration.workload.KeyKind;
import io.github.vmpowersort.integration.workload.Shape;
import io.github.vmpowersort.integration.workload.Workload;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.apache.hadoop.mapreduce.TaskCounter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Records and outputs at the edges of size: huge, empty and absent. */
class RecordSizesTest {
  private final JobConf job = Jobs.small(2);

  /** Sizes on both sides of any page that a 1 MB buffer could have, and of the buffer itself. */
  @ParameterizedTest
  @ValueSource(ints = {1_000, 4_090, 16_380, 70_000, 300_000, 700_000, 1_048_570, 2_500_000})
  void largeValuesAmongEqualKeysKeepEmitOrder(int size) throws Exception {
    List<Emitted> records = new ArrayList<>();
    for (int i = 0; i < 1_500; i++) {
      int padding = i % 500 == 0 || i == 501 || i == 1_499 ? size + i % 13 : 100;
      records.add(new Emitted(new Text("key " + i % 3), new Text(i + " ".repeat(padding)), i % 2));
    }

    DropIn.assertAllEnginesAgree(job, records);
    JoiningCombiner.use(Api.NEW, job);
    DropIn.assertCollectorIsRight(job, records);
  }

  @ParameterizedTest
  @ValueSource(ints = {1_000, 4_090, 16_380, 70_000, 300_000, 1_048_570, 2_500_000})
  void largeEqualKeysKeepEmitOrder(int size) throws Exception {
    job.setInt(MRJobConfig.IO_SORT_FACTOR, 3);
    List<Emitted> records = new ArrayList<>();
    for (int i = 0; i < 800; i++) {
      String key = i % 100 == 0 ? "k".repeat(size) + (i / 100) % 2 : "k".repeat(i % 7);
      records.add(new Emitted(new Text(key), new Text(String.valueOf(i)), 0));
    }

    DropIn.assertAllEnginesAgree(job, records);
    JoiningCombiner.use(Api.OLD, job);
    DropIn.assertCollectorIsRight(job, records);
  }

  /** Pages have 4 KB, so most of these records are split. */
  @ParameterizedTest
  @EnumSource(KeyKind.class)
  void mostlyLargeValuesStayWithKeysOfEveryKind(KeyKind keys) throws Exception {
    Jobs.useDirectFiles(job);
    Shape shape = Shape.values()[keys.ordinal() % Shape.values().length];

    DropIn.assertAllEnginesAgree(job, new Workload(keys, shape, 600, 150, 4_000).generate(job, 1));
  }

  @Test
  void everySizeUpToSeveralPagesIsKept() throws Exception {
    Jobs.useDirectFiles(job);
    List<Emitted> records = new ArrayList<>();
    for (int size = 0; size < 9_000; size++) {
      records.add(new Emitted(new Text("key " + size * 31 % 17), new Text(" ".repeat(size)), 0));
    }

    DropIn.assertCollectorIsRight(job, records);
  }

  @Test
  void emptyKeysAreKept() throws Exception {
    DropIn.assertAllEnginesAgree(
        job, new Workload(KeyKind.NULL, Shape.RANDOM, 100_000, 1, 10).generate(job, 1));
  }

  @Test
  void emptyValuesAreKept() throws Exception {
    job.setMapOutputValueClass(NullWritable.class);
    List<Emitted> records =
        new Workload(KeyKind.TEXT, Shape.RANDOM, 100_000, 5_000, 0)
            .generate(job, 1).stream()
                .map(record -> new Emitted(record.key(), NullWritable.get(), record.partition()))
                .toList();

    DropIn.assertAllEnginesAgree(job, records);
  }

  /** Stock loses some of these, so it is left out. */
  @Test
  void recordsOfNoBytesAreCountedExactly() throws Exception {
    job.setMapOutputKeyClass(NullWritable.class);
    job.setMapOutputValueClass(NullWritable.class);
    int[] counts = new int[2];
    try (MapAttempt attempt = new MapAttempt(Engine.COLLECTOR, job)) {
      attempt.run(
          collector -> {
            for (int i = 0; i < 900_000; i++) {
              collector.collect(NullWritable.get(), NullWritable.get(), i % 3 == 0 ? 0 : 1);
            }
          });
      attempt.readOutput(record -> counts[record.partition()]++);

      assertThat(counts).containsExactly(300_000, 600_000);
      assertThat(attempt.counter(TaskCounter.MAP_OUTPUT_RECORDS)).isEqualTo(900_000);
    }
  }

  @ParameterizedTest
  @CsvSource({"false, false", "true, false", "false, true", "true, true"})
  void noRecordsAndEmptyPartitionsGiveAValidOutput(boolean compressed, boolean encrypted)
      throws Exception {
    job.setNumReduceTasks(7);
    job.setCompressMapOutput(compressed);
    job.setBoolean(MRJobConfig.MR_ENCRYPTED_INTERMEDIATE_DATA, encrypted);
    List<Emitted> records = new ArrayList<>();
    for (int i = 0; i < 3_000; i++) {
      // Each spill has other empty partitions, and 0, 2, 4 and 6 are empty in all.
      records.add(
          new Emitted(new Text("key " + i % 9), new Text(i + " ".repeat(900)), 5 - i / 1_000 * 2));
    }

    DropIn.assertAllEnginesAgree(job, List.of());
    DropIn.assertAllEnginesAgree(job, records.subList(0, 1));
    DropIn.assertAllEnginesAgree(job, records);
  }
}
