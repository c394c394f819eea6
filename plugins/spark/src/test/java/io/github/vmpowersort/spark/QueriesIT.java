package io.github.vmpowersort.spark;

import static io.github.vmpowersort.spark.LocalSpark.metric;
import static io.github.vmpowersort.spark.LocalSpark.nodes;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.execution.SparkPlan;
import org.apache.spark.sql.execution.SparkPlanInfo$;
import org.apache.spark.sql.types.DataTypes;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import scala.jdk.javaapi.CollectionConverters;

/** Whole queries, under our sort and under Spark's. */
class QueriesIT {
  private static final String ADAPTIVE = "spark.sql.adaptive.enabled";

  /** Tasks run in this JVM. */
  private static final AtomicBoolean FAILS_NEXT = new AtomicBoolean();

  @TempDir private static Path directory;
  private static LocalSpark spark;

  @BeforeAll
  static void start() {
    spark = new LocalSpark(directory, Map.of());
    spark.session.sql(
        """
        CREATE TEMP VIEW t AS SELECT id, pmod(hash(id), 700) k, nullif(id % 5, 0) g,
          concat('https://example.com/', pmod(hash(id, 1), 900)) url FROM range(0, 3000, 1, 2)
        """);
  }

  @AfterAll
  static void stop() {
    spark.close();
  }

  static IntStream seeds() {
    return IntStream.range(0, 2 * RandomTable.TYPES.size());
  }

  /** Spark's sort is not stable, so it gets each row's position as a last term. */
  @ParameterizedTest
  @MethodSource("seeds")
  void sortsRandomTablesStably(int seed) {
    RandomTable table = RandomTable.of(seed, 1500);
    spark.session.createDataFrame(table.rows(), table.schema()).createOrReplaceTempView("random");
    String sql =
        "SELECT * FROM random SORT BY "
            + table.order().stream().map(RandomTable.Term::sql).collect(joining(", "));
    Dataset<Row> ours = spark.session.sql(sql);
    assertThat(ours.collectAsList()).as(sql).isEqualTo(spark.stock(sql + ", position"));
    assertThat(nodes(ours, "PowersortSort")).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT *, rank() OVER (PARTITION BY g ORDER BY url DESC), lag(k) OVER (PARTITION BY k % 7"
            + " ORDER BY id) FROM t ORDER BY id",
        "SELECT a.id, b.id FROM t a JOIN t b ON a.url = b.url AND a.g = b.g ORDER BY 1, 2",
        "SELECT a.id, b.id FROM t a FULL JOIN t b ON a.id = b.k + 2900 ORDER BY 1, 2",
        "SELECT id FROM t WHERE k IN (SELECT id FROM t WHERE id < 40) ORDER BY url, id",
        "SELECT g, max(url), min(url) FROM t GROUP BY g ORDER BY g NULLS LAST",
        "SELECT id, array(k, g), named_struct('u', url) FROM t ORDER BY url DESC, id OFFSET 2900",
        "SELECT id FROM t SORT BY abs(k - (SELECT avg(k) FROM t)), reverse(url), id",
        "WITH w AS (SELECT k, row_number() OVER (PARTITION BY url ORDER BY id) n FROM t)"
            + " SELECT a.n, count(*) FROM w a JOIN w b ON a.k = b.k GROUP BY 1 ORDER BY 1",
      })
  void givesSparksResultWithAdaptiveExecutionOrWithout(String sql) {
    spark.assertAsStock(sql);
    spark.with(ADAPTIVE, false, () -> spark.assertAsStock(sql));
  }

  @Test
  void worksWithoutGeneratedCode() {
    String sql = "SELECT a.id, b.id FROM t a LEFT JOIN t b ON a.k = b.id SORT BY -a.id";
    spark.with("spark.sql.codegen.factoryMode", "NO_CODEGEN", () -> spark.assertAsStock(sql));
  }

  @Test
  void sortsEmptyPartitionsAndRowsLargerThanAPage() {
    spark.assertAsStock(
        "SELECT id, repeat(url, 20000) s FROM t WHERE id < 20 SORT BY repeat('x', 70000), s, id");
  }

  /** Spark sorts by the array, and hands on rows that lie in its own pages. */
  @Test
  void takesRowsThatAreNotInByteArrays() {
    String sql = "SELECT * FROM (SELECT * FROM t ORDER BY array(-id) OFFSET 10) SORT BY url, id";
    Dataset<Row> query = spark.session.sql(sql);
    assertThat(query.collectAsList()).hasSize(2990).isEqualTo(spark.stock(sql));
    assertThat(nodes(query, "PowersortSort")).hasSize(1);
  }

  @Test
  void leavesSkewedJoinsToBeSplit() {
    Map<String, String> settings =
        Map.of(
            "spark.sql.adaptive.skewJoin.skewedPartitionThresholdInBytes", "1k",
            "spark.sql.adaptive.advisoryPartitionSizeInBytes", "1k",
            "spark.sql.adaptive.forceOptimizeSkewedJoin", "true",
            "spark.sql.shuffle.partitions", "5");
    String sql =
        "SELECT sum(hash(a.url, b.id)) FROM t a JOIN range(50) b ON if(a.k < 40, a.k, 1) = b.id";
    settings.forEach(spark.session.conf()::set);
    try {
      Dataset<Row> query = spark.session.sql(sql);
      assertThat(query.collectAsList()).isEqualTo(spark.stock(sql));
      assertThat(nodes(query, "SortMergeJoin(skew=true)")).hasSize(1);
      assertThat(nodes(query, "PowersortSort")).hasSize(2);
    } finally {
      settings.keySet().forEach(spark.session.conf()::unset);
      spark.session.conf().set("spark.sql.shuffle.partitions", 2);
    }
  }

  @Test
  void sortsPartitionedAndBucketedWrites() {
    String write =
        "CREATE TABLE %s USING csv PARTITIONED BY (g) CLUSTERED BY (k) SORTED BY (url, id)"
            + " INTO 2 BUCKETS AS SELECT * FROM t";
    spark.session.sql(write.formatted("ours"));
    spark.with(
        "spark.vmpowersort.enabled", false, () -> spark.session.sql(write.formatted("stock")));

    String files =
        "SELECT collect_list(id) FROM (SELECT id, input_file_name() f FROM %s) GROUP BY f";
    assertThat(spark.stock(files.formatted("ours")))
        .hasSize(2 * 5 * 2)
        .containsExactlyInAnyOrderElementsOf(spark.stock(files.formatted("stock")));
    assertThat(
            spark
                .session
                .sql("EXPLAIN INSERT INTO ours SELECT id, k, url, g FROM t")
                .first()
                .getString(0))
        .contains("PowersortSort");
  }

  @Test
  void failsOnALaterTermOnlyWhereItBreaksATie() {
    spark.assertAsStock("SELECT id FROM t SORT BY -id, 1 / (id % 100)");
    String tied = "SELECT id FROM t SORT BY id DIV 2, 1 / (id % 1000)";
    assertThatThrownBy(() -> spark.stock(tied)).hasMessageContaining("DIVIDE_BY_ZERO");
    assertThatThrownBy(() -> spark.session.sql(tied).collect())
        .hasMessageContaining("DIVIDE_BY_ZERO");
  }

  @Test
  void aLaterTermThatFailsOnlyOnceStillFailsWhereItBreaksATie() {
    spark.session.udf().register("flaky", (UDF1<Long, Long>) QueriesIT::flaky, DataTypes.LongType);

    FAILS_NEXT.set(true);
    spark.assertAsStock("SELECT id FROM t SORT BY -id, flaky(id)");
    assertThat(FAILS_NEXT).isFalse();

    FAILS_NEXT.set(true);
    assertThatThrownBy(
            () -> spark.session.sql("SELECT id FROM t SORT BY id DIV 2, flaky(id)").collect())
        .hasStackTraceContaining("timed out");
  }

  private static Long flaky(Long id) {
    if (id == 7 && FAILS_NEXT.getAndSet(false)) {
      throw new IllegalStateException("timed out");
    }
    return id;
  }

  @Test
  void aLaterTermThatBreaksNoTieMayOverflowTheStack() {
    spark.assertAsStock(
        "SELECT id FROM t WHERE id < 3 SORT BY -id, repeat('ab', 100000 + int(id)) RLIKE '^(a|b)*$'");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "url COLLATE UTF8_LCASE",
        "url COLLATE UNICODE",
        "array(k)",
        "struct(k, g)",
        "make_dt_interval(k)"
      })
  void leavesOtherTypesToSpark(String term) {
    Dataset<Row> query = spark.session.sql("SELECT id FROM t ORDER BY g, " + term);
    assertThat(nodes(query, "Sort")).hasSize(1);
    assertThat(nodes(query, "PowersortSort")).isEmpty();
  }

  @Test
  void showsInExplainAndTheUiWithSparksMetrics() {
    String sql = "SELECT * FROM t ORDER BY url, id";
    assertThat(spark.session.sql("EXPLAIN " + sql).first().getString(0))
        .containsPattern(
            "PowersortSort \\[url#\\d+ ASC NULLS FIRST, id#\\d+L ASC NULLS FIRST], true");
    assertThat(spark.session.sql("EXPLAIN FORMATTED " + sql).first().getString(0))
        .containsPattern("\\) PowersortSort\\RInput \\[4]");

    SparkPlan ours = spark.assertAsStock(sql).get(0);
    SparkPlan stock =
        spark.with(
            "spark.vmpowersort.enabled", false, () -> nodes(spark.session.sql(sql), "Sort").get(0));
    assertThat(metricsInUi(ours)).containsExactlyInAnyOrderElementsOf(metricsInUi(stock));
    assertThat(metric(ours, "peakMemory")).isPositive();
    assertThat(metric(ours, "spillSize")).isZero();
    assertThat(
            spark.with(
                ADAPTIVE,
                false,
                () -> spark.session.sql(sql).queryExecution().executedPlan().toJSON()))
        .contains("PowersortSortExec");
  }

  private static List<String> metricsInUi(SparkPlan node) {
    return CollectionConverters.asJava(SparkPlanInfo$.MODULE$.fromSparkPlan(node).metrics())
        .stream()
        .map(metric -> metric.name() + " as " + metric.metricType())
        .toList();
  }

  @Test
  void letsItsNeighboursGenerateCode() {
    String sql = "SELECT k + 1 FROM t SORT BY url";
    assertThat(
            spark.with(
                ADAPTIVE,
                false,
                () -> spark.session.sql(sql).queryExecution().executedPlan().toString()))
        .containsPattern(
            "\\*\\(2\\) Project .*\\R\\+- PowersortSort .*\\R +\\+- \\*\\(1\\) Project");
  }

  @Test
  void refusesASettingThatIsNeitherTrueNorFalseUntilItIsMended() {
    String sql = "SELECT * FROM t ORDER BY k, id";
    spark.session.sql("SET spark.vmpowersort.enabled=off");
    try {
      assertThatThrownBy(() -> spark.session.sql(sql).collectAsList())
          .hasMessageContaining("spark.vmpowersort.enabled must be true or false, not off");
    } finally {
      spark.session.sql("RESET spark.vmpowersort.enabled");
    }

    spark.assertAsStock(sql);
  }
}
