package io.github.vmpowersort.spark;

import static io.github.vmpowersort.spark.LocalSpark.metric;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.function.ForeachPartitionFunction;
import org.apache.spark.memory.MemoryConsumer;
import org.apache.spark.memory.MemoryMode;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.execution.SparkPlan;
import org.apache.spark.sql.types.DataTypes;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Sorts in one task that has 16 MB, of which a sort of 50,000 rows takes more than half. */
class TightMemoryIT {
  private static final long POOL_BYTES = 16L << 20;

  @TempDir private static Path directory;
  private static LocalSpark spark;
  private static volatile CountDownLatch reached;

  @BeforeAll
  static void start() {
    spark =
        new LocalSpark(
            directory,
            Map.of(
                "spark.master",
                "local[1]",
                "spark.testing.memory",
                POOL_BYTES,
                "spark.testing.reservedMemory",
                0,
                "spark.memory.fraction",
                "0.99",
                "spark.buffer.pageSize",
                "1m",
                "spark.sql.shuffle.partitions",
                1));
  }

  @AfterAll
  static void stop() {
    spark.close();
  }

  @AfterEach
  void leavesNoFileAndNoMemory() {
    assertThat(spark.spillFiles()).isEmpty();
    assertThat(LocalSpark.executionMemoryUsed()).isZero();
  }

  private static String table(int rows) {
    return "(SELECT id, concat('key-', pmod(hash(id), %d)) k, repeat(string(id %% 10), 100) pad FROM range(0, %d, 1, 1))"
        .formatted(rows, rows);
  }

  /** The smaller sides each fit alone, so only the other sort can have made one spill. */
  @ParameterizedTest
  @CsvSource({"50000, 1", "200000, 2"})
  void theSidesOfAJoinShareTheMemory(int rows, int spillingSides) {
    String sql =
        "SELECT count(*), sum(hash(a.id, b.id, a.pad, b.pad)) FROM %s a JOIN %s b ON a.k = b.k"
            .formatted(table(rows), table(rows));
    List<SparkPlan> sorts = spark.assertAsStock(sql);
    assertThat(sorts)
        .hasSize(2)
        .filteredOn(sort -> metric(sort, "spillSize") > 0)
        .hasSize(spillingSides);
    assertThat(sorts).allMatch(sort -> metric(sort, "peakMemory") <= POOL_BYTES);
  }

  @Test
  void oneSortFeedsAnotherThroughAWindow() {
    String sql =
        """
        SELECT sum(hash(id, m, n, pad)) FROM (SELECT *, row_number() OVER (ORDER BY m % 1000, id) n
          FROM (SELECT *, row_number() OVER (ORDER BY k, id) m FROM TABLE_))
        """;
    assertThat(spark.assertAsStock(sql.replace("TABLE_", table(100_000))))
        .hasSize(2)
        .allMatch(sort -> metric(sort, "spillSize") > 0);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void givesMemoryBackWhileItIsRead(boolean toAnotherThread) {
    Dataset<Row> sorted = spark.session.sql("SELECT * FROM " + table(50_000) + " SORT BY k");
    sorted.foreachPartition(
        (ForeachPartitionFunction<Row>) rows -> readAndTakeMemory(rows, toAnotherThread));
  }

  private static void readAndTakeMemory(Iterator<Row> rows, boolean toAnotherThread) {
    Rival rival = new Rival();
    String previous = "";
    int count = 0;
    while (rows.hasNext()) {
      Row row = rows.next();
      String keyAndPosition = "%s %06d".formatted(row.getString(1), row.getLong(0));
      assertThat(keyAndPosition).isGreaterThan(previous);
      previous = keyAndPosition;
      if (++count == 1000) {
        assertThat(spark.spillFiles()).isEmpty();
        assertThat(LocalSpark.executionMemoryUsed()).isGreaterThan(POOL_BYTES / 2);
        long granted =
            toAnotherThread
                ? CompletableFuture.supplyAsync(rival::takeMost).join()
                : rival.takeMost();
        assertThat(granted).isEqualTo(Rival.MOST_BYTES);
        assertThat(spark.spillFiles()).isNotEmpty();
        rival.freeMemory(granted);
      }
    }
    assertThat(count).isEqualTo(50_000);
    assertThat(LocalSpark.executionMemoryUsed()).isZero();
  }

  @Test
  void givesMemoryBackWhileItFills() {
    spark
        .session
        .udf()
        .register("crowd", (UDF1<Long, Long>) TightMemoryIT::crowd, DataTypes.LongType);
    String sql = "SELECT %s n, k, pad FROM %s SORT BY k, n";
    Dataset<Row> crowded = spark.session.sql(sql.formatted("crowd(id)", table(50_000)));

    // Spark's own sort gives nothing back while it fills, so it runs without the rival.
    assertThat(crowded.collectAsList()).isEqualTo(spark.stock(sql.formatted("id", table(50_000))));
    assertThat(metric(LocalSpark.nodes(crowded, "PowersortSort").get(0), "spillSize")).isPositive();
  }

  /** Takes over half of the memory for a moment, at a late row. */
  private static Long crowd(Long id) {
    if (id == 45_000) {
      Rival rival = new Rival();
      long granted = rival.acquireMemory(POOL_BYTES * 6 / 10);
      rival.freeMemory(granted);
      assertThat(granted).isEqualTo(POOL_BYTES * 6 / 10);
    }
    return id;
  }

  @Test
  void aReaderThatStopsEarlyLeaksNothing() {
    Dataset<Row> sorted = spark.session.sql("SELECT * FROM " + table(200_000) + " SORT BY k");
    sorted.foreachPartition(
        (ForeachPartitionFunction<Row>)
            rows -> {
              rows.next();
              assertThat(spark.spillFiles()).isNotEmpty();
            });
  }

  @Test
  void aFailedTaskLeaksNothing() {
    String sql =
        "SELECT *, assert_true(id < 199000, 'bad row') IS NULL ok FROM %s SORT BY k, ok"
            .formatted(table(200_000));
    assertThatThrownBy(() -> spark.session.sql(sql).collect()).hasMessageContaining("bad row");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT *, stall(id) s FROM %s SORT BY k, s",
        "SELECT stall(id), pad FROM (SELECT * FROM %s SORT BY k)"
      })
  void aCancelledJobLeaksNothing(String sql) throws Exception {
    reached = new CountDownLatch(1);
    spark
        .session
        .udf()
        .register("stall", (UDF1<Long, Long>) TightMemoryIT::stall, DataTypes.LongType);
    CompletableFuture<Void> job =
        CompletableFuture.runAsync(
            () ->
                spark
                    .session
                    .sql(sql.formatted(table(200_000)))
                    .write()
                    .format("noop")
                    .mode("append")
                    .save());
    assertThat(reached.await(1, TimeUnit.MINUTES)).isTrue();
    assertThat(spark.spillFiles()).isNotEmpty();
    spark.session.sparkContext().cancelAllJobs();
    assertThatThrownBy(job::join).hasStackTraceContaining("cancelled");
    // There is one core, so this job runs only once the cancelled task has ended.
    assertThat(spark.session.range(1).collectAsList()).hasSize(1);
  }

  /** Waits at a late row until the task has been killed. */
  private static Long stall(Long id) throws InterruptedException {
    if (id == 190_000) {
      reached.countDown();
      while (!TaskContext.get().isInterrupted()) {
        Thread.sleep(5);
      }
    }
    return id;
  }

  /** Another operator of the same task. */
  private static final class Rival extends MemoryConsumer {
    static final long MOST_BYTES = POOL_BYTES * 9 / 10;

    Rival() {
      super(TaskContext.get().taskMemoryManager(), MemoryMode.ON_HEAP);
    }

    long takeMost() {
      return acquireMemory(MOST_BYTES);
    }

    @Override
    public long spill(long size, MemoryConsumer trigger) {
      return 0;
    }
  }
}
