package io.github.vmpowersort.frameworks.keys;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.vmpowersort.hadoop.KeyOrders;
import io.github.vmpowersort.key.KeyOrder;
import java.io.File;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** As with {@code mapreduce.job.classloader}: the operator's loader cannot see the frameworks. */
class JobClassLoaderTest {
  private static URLClassLoader system;
  private static URLClassLoader ofJob;

  @BeforeAll
  static void splitTheClassPath() throws Exception {
    List<URL> frameworks = new ArrayList<>();
    List<URL> rest = new ArrayList<>();
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator)) {
      File file = new File(entry);
      boolean isFramework = file.getName().matches("(avro-mapred|orc|pig|hive|hbase)-.*");
      (isFramework ? frameworks : rest).add(file.toURI().toURL());
    }
    assertThat(frameworks).isNotEmpty();
    system = new URLClassLoader(rest.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
    ofJob = new URLClassLoader(frameworks.toArray(URL[]::new), system);
  }

  @AfterAll
  static void close() throws Exception {
    ofJob.close();
    system.close();
  }

  @Test
  void avro() throws Exception {
    assertExact(
        "org.apache.avro.mapred.AvroKey",
        Map.of(
            MRJobConfig.KEY_COMPARATOR,
            "org.apache.avro.hadoop.io.AvroKeyComparator",
            "avro.serialization.key.writer.schema",
            "\"string\""));
  }

  @Test
  void orc() throws Exception {
    assertExact(
        "org.apache.orc.mapred.OrcKey",
        Map.of("orc.mapred.map.output.key.schema", "struct<name:string>"));
  }

  @Test
  void pig() throws Exception {
    assertExact(
        "org.apache.pig.impl.io.NullableTuple",
        Map.of(
            MRJobConfig.KEY_COMPARATOR,
            "org.apache.pig.backend.hadoop.executionengine.mapReduceLayer.PigTupleSortComparator"));
  }

  @Test
  void hive() throws Exception {
    assertExact("org.apache.hadoop.hive.ql.io.HiveKey", Map.of());
  }

  private static void assertExact(String keyClass, Map<String, String> settings) throws Exception {
    ClassLoader before = Thread.currentThread().getContextClassLoader();
    Thread.currentThread().setContextClassLoader(ofJob);
    try {
      Class<?> jobs = system.loadClass(JobConf.class.getName());
      Object job = jobs.getConstructor(boolean.class).newInstance(false);
      var set =
          system
              .loadClass(Configuration.class.getName())
              .getMethod("set", String.class, String.class);
      set.invoke(job, MRJobConfig.MAP_OUTPUT_KEY_CLASS, keyClass);
      for (var setting : settings.entrySet()) {
        set.invoke(job, setting.getKey(), setting.getValue());
      }
      Object order =
          system.loadClass(KeyOrders.class.getName()).getMethod("of", jobs).invoke(null, job);
      assertThat(order.getClass().getMethod("kind").invoke(order))
          .hasToString(KeyOrder.Kind.EXACT.name());
    } finally {
      Thread.currentThread().setContextClassLoader(before);
    }
  }
}
