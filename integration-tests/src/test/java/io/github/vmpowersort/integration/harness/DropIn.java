package io.github.vmpowersort.integration.harness;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapreduce.TaskCounter;

/** The check that most tests end with: one map through stock, the sorter and the collector. */
public final class DropIn {
  private DropIn() {}

  /**
   * All three must give the oracle's records and honest counters. The collector must also keep emit
   * order, and so must the sorter when it spilled once.
   */
  public static void assertAllEnginesAgree(JobConf job, List<Emitted> records) throws Exception {
    assertEnginesAgree(Engine.MAP_SIDE, job, records);
  }

  /** For input on which stock itself is too slow, loses records, or has been tried already. */
  public static void assertCollectorIsRight(JobConf job, List<Emitted> records) throws Exception {
    assertEnginesAgree(List.of(Engine.COLLECTOR), job, records);
  }

  private static void assertEnginesAgree(List<Engine> engines, JobConf job, List<Emitted> records)
      throws Exception {
    Oracle oracle = new Oracle(job, records);
    for (Engine engine : engines) {
      try (MapAttempt attempt = new MapAttempt(engine, job)) {
        AtomicInteger spills = new AtomicInteger();
        attempt
            .disk()
            .listen(
                (call, file) -> {
                  if (call == Disk.Call.CREATE && isSpill(file)) {
                    spills.incrementAndGet();
                  }
                });
        attempt.run(records);
        List<Stored> output = attempt.output();
        if (engine == Engine.COLLECTOR || (engine == Engine.SORTER && spills.get() == 1)) {
          oracle.assertStable(output);
        } else {
          oracle.assertSorted(output);
        }
        assertCounters(attempt, records.size(), output.size());
        if (engine == Engine.COLLECTOR) {
          assertThat(attempt.fileNames()).containsExactlyInAnyOrder("file.out", "file.out.index");
          assertThat(attempt.counter(TaskCounter.MAP_OUTPUT_BYTES)).isEqualTo(bytes(job, records));
        }
      } catch (AssertionError | Exception e) {
        throw new AssertionError(engine + ": " + e.getMessage(), e);
      }
    }
  }

  /** Whether a file holds records and is not the map's final output. */
  public static boolean isSpill(Path file) {
    String name = file.getFileName().toString();
    return !name.endsWith(".index") && !name.equals("file.out");
  }

  private static void assertCounters(MapAttempt attempt, int emitted, int written) {
    assertThat(attempt.counter(TaskCounter.MAP_OUTPUT_RECORDS)).isEqualTo(emitted);
    assertThat(attempt.counter(TaskCounter.SPILLED_RECORDS)).isGreaterThanOrEqualTo(written);
    assertThat(
            attempt.counter(TaskCounter.COMBINE_INPUT_RECORDS)
                - attempt.counter(TaskCounter.COMBINE_OUTPUT_RECORDS))
        .as("records that the combiner removed")
        .isEqualTo(emitted - written);
  }

  private static long bytes(JobConf job, List<Emitted> records) {
    RecordSerializer serializer = new RecordSerializer(job);
    return records.stream()
        .map(serializer::store)
        .mapToLong(record -> record.key().length + record.value().length)
        .sum();
  }
}
