package io.github.vmpowersort.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.commons.io.FileUtils;
import org.apache.spark.SparkEnv;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.execution.SparkPlan;
import org.apache.spark.sql.execution.adaptive.AdaptiveSparkPlanExec;
import org.apache.spark.sql.execution.adaptive.QueryStageExec;
import scala.jdk.javaapi.CollectionConverters;

/** A session on loopback with the extension, in which a task that leaks memory fails. */
final class LocalSpark implements AutoCloseable {
  final SparkSession session;
  private final Path scratch;

  LocalSpark(Path directory, Map<String, Object> settings) {
    scratch = directory.resolve("scratch");
    session =
        SparkSession.builder()
            .master("local[2]")
            .config("spark.ui.enabled", false)
            .config("spark.driver.host", "127.0.0.1")
            .config("spark.driver.bindAddress", "127.0.0.1")
            .config("spark.local.dir", scratch.toString())
            .config("spark.sql.warehouse.dir", directory.resolve("warehouse").toString())
            .config("spark.sql.shuffle.partitions", 2)
            .config("spark.sql.autoBroadcastJoinThreshold", -1)
            .config("spark.sql.datetime.java8API.enabled", true)
            .config("spark.sql.codegen.fallback", false)
            .config("spark.unsafe.exceptionOnMemoryLeak", true)
            .config("spark.sql.extensions", "io.github.vmpowersort.spark.PowersortExtensions")
            .config(settings)
            .getOrCreate();
    assertThat(session.version()).isEqualTo(System.getProperty("expected.spark.version"));
  }

  <T> T with(String setting, Object value, Supplier<T> work) {
    session.conf().set(setting, value.toString());
    try {
      return work.get();
    } finally {
      session.conf().unset(setting);
    }
  }

  /** The rows of a query under Spark's own sort. */
  List<Row> stock(String sql) {
    return with(
        "spark.vmpowersort.enabled",
        false,
        () -> {
          Dataset<Row> query = session.sql(sql);
          List<Row> rows = query.collectAsList();
          assertThat(nodes(query, "PowersortSort")).isEmpty();
          return rows;
        });
  }

  /** Checks that we do all of a query's sorts and give Spark's rows, and returns our nodes. */
  List<SparkPlan> assertAsStock(String sql) {
    Dataset<Row> query = session.sql(sql);
    assertThat(query.collectAsList()).as(sql).isNotEmpty().isEqualTo(stock(sql));
    assertThat(nodes(query, "Sort")).as(sql).isEmpty();
    List<SparkPlan> sorts = nodes(query, "PowersortSort");
    assertThat(sorts).as(sql).isNotEmpty();
    return sorts;
  }

  static List<SparkPlan> nodes(Dataset<?> query, String name) {
    List<SparkPlan> found = new ArrayList<>();
    collect(query.queryExecution().executedPlan(), name, found);
    return found;
  }

  private static void collect(SparkPlan plan, String name, List<SparkPlan> found) {
    if (plan.nodeName().equals(name)) {
      found.add(plan);
    }
    if (plan instanceof AdaptiveSparkPlanExec adaptive) {
      collect(adaptive.executedPlan(), name, found);
    } else if (plan instanceof QueryStageExec stage) {
      collect(stage.plan(), name, found);
    }
    CollectionConverters.asJava(plan.children()).forEach(child -> collect(child, name, found));
  }

  static long metric(SparkPlan node, String name) {
    return node.metrics().apply(name).value();
  }

  List<Path> spillFiles() {
    return FileUtils.listFiles(scratch.toFile(), null, true).stream()
        .filter(file -> file.getName().startsWith("temp_local_"))
        .map(file -> file.toPath())
        .toList();
  }

  static long executionMemoryUsed() {
    return SparkEnv.get().memoryManager().executionMemoryUsed();
  }

  @Override
  public void close() {
    session.stop();
  }
}
