package io.github.vmpowersort.spark;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.Map;
import org.apache.spark.api.java.function.ForeachPartitionFunction;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Looks at the files of a sort while its result is being read. */
class SpillFormatIT {
  private static final String FORCE_SPILL = "spark.shuffle.spill.numElementsForceSpillThreshold";
  private static final String SECRET = "top secret";
  private static final int ROWS = 20_000;
  private static final String SQL =
      "SELECT id, concat('%s ', id %% 100) k FROM range(0, %d, 1, 1) SORT BY k, id"
          .formatted(SECRET, ROWS);

  // The task runs in this JVM.
  private static volatile LocalSpark running;
  private static volatile String onDisk;

  @TempDir private Path directory;

  @Test
  void plainSpillsShowTheirRows() {
    assertThat(spills(Map.of(FORCE_SPILL, 5000, "spark.shuffle.spill.compress", false)))
        .contains(SECRET)
        .hasSizeGreaterThan(ROWS * SECRET.length());
  }

  @ParameterizedTest
  @CsvSource({"lz4, LZ4Block", "zstd, (\u00B5/\u00FD", "snappy, SNAPPY"})
  void spillsFollowTheCodec(String codec, String magic) {
    assertThat(spills(Map.of(FORCE_SPILL, 5000, "spark.io.compression.codec", codec)))
        .contains(magic)
        .hasSizeLessThan(ROWS * 2 * SECRET.length());
  }

  @Test
  void encryptedSpillsHaveNoPlainByte() {
    Map<String, Object> settings =
        Map.of(
            FORCE_SPILL,
            250,
            "spark.shuffle.spill.compress",
            false,
            "spark.io.encryption.enabled",
            true);
    String stored = spills(settings);
    assertThat(stored).hasSizeGreaterThan(ROWS * SECRET.length()).doesNotContain("secret");
    // A row is mostly zeros, and one byte in 256 of a cipher's output is.
    assertThat(stored.chars().filter(value -> value == 0).count())
        .isLessThan(stored.length() / 200);
  }

  @Test
  void everyTypeOfKeyKeepsItsOrderThroughSpills() {
    try (LocalSpark spark = new LocalSpark(directory, Map.of(FORCE_SPILL, 100))) {
      for (int seed = 0; seed < RandomTable.TYPES.size(); seed++) {
        RandomTable table = RandomTable.of(seed, 1000);
        spark.session.createDataFrame(table.rows(), table.schema()).createOrReplaceTempView("t");
        String terms = table.order().stream().map(RandomTable.Term::sql).collect(joining(", "));

        assertThat(spark.assertAsStock("SELECT * FROM t SORT BY " + terms + ", position"))
            .allMatch(sort -> LocalSpark.metric(sort, "spillSize") > 0);
      }
    }
  }

  private String spills(Map<String, Object> settings) {
    try (LocalSpark spark = new LocalSpark(directory, settings)) {
      running = spark;
      spark.session.sql(SQL).foreachPartition((ForeachPartitionFunction<Row>) SpillFormatIT::look);
      spark.assertAsStock(SQL);
      assertThat(spark.spillFiles()).isEmpty();
      return onDisk;
    }
  }

  private static void look(Iterator<Row> rows) throws IOException {
    assertThat(rows.hasNext()).isTrue();
    StringBuilder all = new StringBuilder();
    for (Path file : running.spillFiles()) {
      all.append(Files.readString(file, ISO_8859_1));
    }
    onDisk = all.toString();
  }
}
