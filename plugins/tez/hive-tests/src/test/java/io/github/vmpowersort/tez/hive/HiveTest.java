package io.github.vmpowersort.tez.hive;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.vmpowersort.hadoop.PowersortCounter;
import java.io.File;
import java.io.IOException;
import java.io.Reader;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Hive on Tez, without the plug-in and with it. */
class HiveTest {
  @TempDir Path directory;

  @Test
  void resultsEqualStocksAndEveryKeyHasAnExactOrder() throws Exception {
    writeEvents();
    Path stock = runQueries("stock");
    Path file = Path.of("../../../conf/vm-powersort-tez.xml").toAbsolutePath().normalize();
    Path ours = runQueries("ours", file.toString());

    for (int query = 0; query < EmbeddedHive.QUERIES.size(); query++) {
      assertThat(ours.resolve(query + ".rows"))
          .as(EmbeddedHive.QUERIES.get(query))
          .isNotEmptyFile()
          .hasSameBinaryContentAs(stock.resolve(query + ".rows"));
      assertThat(count(stock, query, PowersortCounter.COLLECTOR_TASKS)).isZero();
      assertThat(count(ours, query, PowersortCounter.COLLECTOR_TASKS))
          .isPositive()
          .isEqualTo(count(ours, query, PowersortCounter.EXACT_ORDER_TASKS));
    }
    assertThat(count(ours, 0, PowersortCounter.SPILLS)).isPositive();
  }

  private void writeEvents() throws IOException {
    Random random = new Random(1);
    List<String> countries = List.of("\\N", "", "United States", "United Kingdom", "Côte d'Ivoire");
    List<String> rows = new ArrayList<>();
    for (int id = 0; id < 40_000; id++) {
      String url = random.nextInt(100) == 0 ? "\\N" : "https://example.com/" + random.nextInt(9000);
      String country = countries.get(random.nextInt(countries.size()));
      double price = (random.nextInt(4000) - 2000) / 8.0;
      rows.add(id + "," + (random.nextInt(9000) - 100) + "," + url + "," + country + "," + price);
    }
    Files.write(Files.createDirectory(directory.resolve("events")).resolve("events.csv"), rows);
  }

  /** Returns the directory of the results. */
  private Path runQueries(String name, String... settingsFiles) throws Exception {
    Path results = Files.createDirectory(directory.resolve(name));
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
    command.addAll(
        List.of("-cp", results + File.pathSeparator + System.getProperty("java.class.path")));
    command.addAll(
        List.of(
            EmbeddedHive.class.getName(),
            directory.resolve("events").toString(),
            results.toString()));
    command.addAll(List.of(settingsFiles));
    Path log = results.resolve("log");
    Process hive =
        new ProcessBuilder(command)
            .directory(results.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      boolean succeeded = hive.waitFor(5, TimeUnit.MINUTES) && hive.exitValue() == 0;
      assertThat(succeeded).as("%s", new String(Files.readAllBytes(log))).isTrue();
    } finally {
      hive.destroyForcibly();
    }
    return results;
  }

  private static long count(Path results, int query, PowersortCounter counter) throws IOException {
    Properties counters = new Properties();
    try (Reader in = Files.newBufferedReader(results.resolve(query + ".counters"))) {
      counters.load(in);
    }
    return Long.parseLong(counters.getProperty(counter.name()));
  }
}
