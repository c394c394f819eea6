package io.github.vmpowersort.tez.hive;

import io.github.vmpowersort.hadoop.PowersortCounter;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.hive.conf.HiveConf;
import org.apache.hadoop.hive.ql.DriverFactory;
import org.apache.hadoop.hive.ql.IDriver;
import org.apache.hadoop.hive.ql.exec.Utilities;
import org.apache.hadoop.hive.ql.exec.tez.TezTask;
import org.apache.hadoop.hive.ql.session.SessionState;
import org.apache.tez.common.counters.TezCounters;

/**
 * Runs queries in an unmodified Hive on Tez, with no port. It needs a JVM of its own, because an
 * application master keeps its first settings.
 */
final class EmbeddedHive {
  /** Each has one right answer, down to the order of its rows. */
  static final List<String> QUERIES =
      List.of(
          "select url, price, id from events order by url desc nulls first, price, id",
          "select id, rank() over (partition by country order by price desc) from events order by id",
          "select a.id, b.id from events a left join events b on a.uid = b.id order by 1, 2",
          "select country, count(distinct url), sum(uid) from events group by country order by 1",
          "select url, count(*) from (select url from events union all select country from events) u"
              + " group by url order by url",
          "select url, count(*) c from events where uid < 0 group by url order by c desc, url limit 9");

  private EmbeddedHive() {}

  /**
   * Takes the directory of the events, one on the class path for its own files, and any files of
   * settings. Query n leaves its rows in {@code n.rows} and our counters in {@code n.counters}.
   */
  public static void main(String[] arguments) {
    try {
      Path directory = Path.of(arguments[1]);
      writeSiteFile(directory);
      HiveConf conf = new HiveConf();
      for (String file : List.of(arguments).subList(2, arguments.length)) {
        Configuration more = new Configuration(false);
        more.addResource(new org.apache.hadoop.fs.Path(file));
        more.forEach(setting -> conf.set(setting.getKey(), setting.getValue()));
      }
      SessionState.start(conf);
      try (IDriver driver = DriverFactory.newDriver(conf)) {
        driver.run(
            "create external table events"
                + " (id bigint, uid bigint, url string, country string, price double)"
                + " row format delimited fields terminated by ',' location '"
                + arguments[0]
                + "'");
      }
      for (int query = 0; query < QUERIES.size(); query++) {
        run(conf, query, directory);
      }
      System.exit(0);
    } catch (Throwable e) {
      // Hive's threads would keep the JVM alive.
      e.printStackTrace();
      System.exit(1);
    }
  }

  /**
   * Hive's background threads read their settings from the class path. If theirs named another
   * database, they would close the metastore's connections under a running query.
   */
  private static void writeSiteFile(Path directory) throws IOException {
    Configuration conf = new Configuration(false);
    conf.set("hive.execution.engine", "tez");
    conf.setBoolean("tez.local.mode", true);
    conf.setBoolean("tez.local.mode.without.network", true);
    conf.setBoolean("tez.ignore.lib.uris", true);
    conf.setInt("tez.runtime.io.sort.mb", 1);
    conf.setBoolean("tez.task.scale.memory.enabled", false);
    conf.setInt("hive.tez.container.size", 1024);
    conf.setInt("mapreduce.job.reduces", 2);
    conf.setBoolean("hive.auto.convert.join", false);
    conf.setBoolean("hive.query.results.cache.enabled", false);
    conf.setBoolean("hive.stats.autogather", false);
    conf.setBoolean("hive.metastore.schema.verification", false);
    conf.setBoolean("datanucleus.schema.autoCreateAll", true);
    conf.set("javax.jdo.option.ConnectionURL", "jdbc:derby:memory:metastore;create=true");
    for (String place :
        List.of(
            "hadoop.tmp.dir",
            "hive.exec.scratchdir",
            "hive.exec.local.scratchdir",
            "hive.downloaded.resources.dir",
            "hive.user.install.directory",
            "hive.metastore.warehouse.dir")) {
      conf.set(place, directory.resolve(place).toString());
    }
    try (Writer out = Files.newBufferedWriter(directory.resolve("hive-site.xml"))) {
      conf.writeXml(out);
    }
  }

  private static void run(HiveConf conf, int query, Path directory) throws Exception {
    try (IDriver driver = DriverFactory.newDriver(conf);
        Writer out = Files.newBufferedWriter(directory.resolve(query + ".counters"))) {
      driver.compileAndRespond(QUERIES.get(query));
      List<TezTask> tasks = Utilities.getTezTasks(driver.getPlan().getRootTasks());
      driver.run();
      TezCounters all = new TezCounters();
      tasks.forEach(task -> all.incrAllCounters(task.getTezCounters()));
      Properties ours = new Properties();
      for (PowersortCounter counter : PowersortCounter.values()) {
        ours.setProperty(counter.name(), Long.toString(all.findCounter(counter).getValue()));
      }
      ours.store(out, null);
      List<String> rows = new ArrayList<>();
      driver.setMaxRows(Integer.MAX_VALUE);
      driver.getResults(rows);
      Files.write(directory.resolve(query + ".rows"), rows);
    }
  }
}
