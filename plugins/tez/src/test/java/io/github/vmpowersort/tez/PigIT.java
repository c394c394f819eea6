package io.github.vmpowersort.tez;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.apache.pig.PigServer;
import org.apache.pig.backend.executionengine.ExecJob;
import org.apache.pig.backend.hadoop.executionengine.tez.TezLocalExecType;
import org.apache.pig.tools.pigstats.PigStats;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** An unmodified Pig on Tez, in this JVM and with no port, without the plug-in and with it. */
@Timeout(300)
class PigIT {
  private static final String SCRIPT =
      """
      visits = LOAD '$in' AS (id:long, user:int, url:chararray, score:double);
      others = LOAD '$in' AS (id:long, user:int, url:chararray, score:double);
      byUrl = GROUP visits BY url PARALLEL 2;
      combined = FOREACH byUrl GENERATE group, COUNT(visits), SUM(visits.id);
      pairs = FOREACH visits GENERATE user % 50, url;
      unique = DISTINCT pairs PARALLEL 2;
      joined = JOIN visits BY user LEFT OUTER, others BY (int) id PARALLEL 2;
      byUser = GROUP others BY user PARALLEL 2;
      best = FOREACH byUser {
        ranked = ORDER others BY score DESC, id;
        top = LIMIT ranked 2;
        GENERATE group, FLATTEN(top.id);
      };
      ordered = ORDER visits BY url DESC, score, id PARALLEL 2;
      STORE combined INTO '$out/combined';
      STORE unique INTO '$out/unique';
      STORE joined INTO '$out/joined';
      STORE best INTO '$out/best';
      STORE ordered INTO '$out/ordered';
      """;

  @TempDir Path directory;

  @Test
  void resultsEqualStocksAndEveryKeyHasAnExactOrder() throws Exception {
    writeVisits();
    run("stock", new Configuration(false));
    String log;
    try (Log ours = new Log()) {
      run("ours", SampleDag.turnedOn(new Configuration(false)));
      log = ours.text();
    }

    for (String result : List.of("combined", "unique", "joined", "best")) {
      assertThat(lines("ours", result).stream().sorted().toList())
          .as(result)
          .isNotEmpty()
          .isEqualTo(lines("stock", result).stream().sorted().toList());
    }
    assertThat(lines("ours", "ordered")).isNotEmpty().isEqualTo(lines("stock", "ordered"));
    assertThat(log.lines()).hasSizeGreaterThanOrEqualTo(6).allMatch(line -> line.contains("exact"));
  }

  /** Pig copies a DAG's counters into Hadoop's, whose limit is a tenth of Tez's. */
  @Test
  void aScriptAtHadoopsLimitOfCountersStillSucceeds() throws Exception {
    writeVisits();
    int stockCounters = run("stock", new Configuration(false));
    Configuration tight = SampleDag.turnedOn(new Configuration(false));
    tight.setInt(MRJobConfig.COUNTERS_MAX_KEY, stockCounters + 2);

    try (Log log = new Log()) {
      run("ours", tight);

      assertThat(log.text()).contains("leave no room for ours");
    }
  }

  private void writeVisits() throws IOException {
    Random random = new Random(1);
    List<String> rows = new ArrayList<>();
    for (int id = 0; id < 30_000; id++) {
      String user = random.nextInt(100) == 0 ? "" : "" + (random.nextInt(5000) - 100);
      String url = random.nextInt(100) == 0 ? "" : "https://example.com/é" + random.nextInt(3000);
      rows.add(id + "\t" + user + "\t" + url + "\t" + (random.nextInt(400) - 200) / 8.0);
    }
    Files.write(directory.resolve("visits"), rows);
  }

  /** Returns the most counters that a DAG had. */
  private int run(String name, Configuration more) throws Exception {
    Properties settings = new Properties();
    more.forEach(setting -> settings.setProperty(setting.getKey(), setting.getValue()));
    settings.setProperty("tez.local.mode.without.network", "true");
    settings.setProperty("tez.runtime.io.sort.mb", "1");
    settings.setProperty("tez.task.scale.memory.enabled", "false");
    settings.setProperty("pig.tez.session.reuse", "false");
    settings.setProperty("pig.temp.dir", directory.resolve("temp-" + name).toString());
    settings.setProperty("tez.staging-dir", directory.resolve("staging-" + name).toString());
    settings.setProperty("hadoop.tmp.dir", directory.resolve("hadoop-" + name).toString());
    PigServer pig = new PigServer(new TezLocalExecType(), settings);
    try {
      pig.setBatchOn();
      pig.registerQuery(
          SCRIPT
              .replace("$in", directory.resolve("visits").toString())
              .replace("$out", directory.resolve(name).toString()));
      assertThat(pig.executeBatch())
          .extracting(ExecJob::getStatus)
          .containsOnly(ExecJob.JOB_STATUS.COMPLETED);
      assertThat(PigStats.get().isSuccessful()).isTrue();
      return PigStats.get().getJobGraph().getJobList().stream()
          .mapToInt(dag -> dag.getHadoopCounters().countCounters())
          .max()
          .orElseThrow();
    } finally {
      pig.shutdown();
    }
  }

  private List<String> lines(String run, String result) throws IOException {
    List<String> lines = new ArrayList<>();
    try (Stream<Path> files = Files.list(directory.resolve(run).resolve(result))) {
      for (Path file : files.sorted().toList()) {
        if (file.getFileName().toString().startsWith("part-")) {
          lines.addAll(Files.readAllLines(file));
        }
      }
    }
    return lines;
  }
}
