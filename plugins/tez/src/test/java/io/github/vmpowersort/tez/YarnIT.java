package io.github.vmpowersort.tez;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.vmpowersort.hadoop.PowersortCounter;
import io.github.vmpowersort.integration.deployment.LoopbackOnly;
import java.io.File;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import net.bytebuddy.agent.ByteBuddyAgent;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.apache.hadoop.mapreduce.v2.MiniMRYarnCluster;
import org.apache.hadoop.yarn.api.records.ApplicationId;
import org.apache.hadoop.yarn.client.api.YarnClient;
import org.apache.hadoop.yarn.conf.YarnConfiguration;
import org.apache.tez.client.TezClient;
import org.apache.tez.common.counters.DAGCounter;
import org.apache.tez.common.counters.TaskCounter;
import org.apache.tez.common.counters.TezCounters;
import org.apache.tez.dag.api.TezConfiguration;
import org.apache.tez.dag.api.client.DAGClient;
import org.apache.tez.dag.api.client.VertexStatus;
import org.apache.tez.runtime.library.api.TezRuntimeConfiguration;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/**
 * DAGs on YARN, on loopback. The application master and the tasks have JVMs of their own, with the
 * plug-in's jar and without MapReduce, and they fetch from the node manager's shuffle service.
 */
@Timeout(400)
class YarnIT {
  private static final int RECORDS = 200_000;
  private static final int ALL_SORTS = SampleDag.FIRST_TASKS + SampleDag.MIDDLE_TASKS;

  private static MiniDFSCluster hdfs;
  private static MiniMRYarnCluster yarn;
  private static TezClient session;

  @BeforeAll
  static void startSession(@TempDir Path directory) throws Exception {
    LoopbackOnly.premain("", ByteBuddyAgent.install());
    try (ServerSocketChannel probe = ServerSocketChannel.open().bind(new InetSocketAddress(0))) {
      assertThat(probe.socket().getInetAddress().isLoopbackAddress()).isTrue();
    }
    Configuration conf = new Configuration();
    hdfs = new MiniDFSCluster.Builder(conf, directory.resolve("hdfs").toFile()).build();
    conf.set("yarn.app.mapreduce.am.staging-dir", "/staging");
    conf.setBoolean(YarnConfiguration.NM_DISK_HEALTH_CHECK_ENABLE, false);
    conf.setFloat(YarnConfiguration.NM_MAX_PER_DISK_UTILIZATION_PERCENTAGE, 100);
    conf.setInt(YarnConfiguration.RM_NM_HEARTBEAT_INTERVAL_MS, 100);
    conf.set("yarn.scheduler.capacity.root.queues", "default");
    conf.setInt("yarn.scheduler.capacity.root.default.capacity", 100);
    conf.setFloat("yarn.scheduler.capacity.maximum-am-resource-percent", 1);
    yarn = new MiniMRYarnCluster("powersort");
    yarn.init(conf);
    yarn.start();
    session = TezClient.create("powersort", clientSettings(directory), true);
    session.start();
  }

  @AfterAll
  static void stopCluster() throws Exception {
    try (MiniDFSCluster files = hdfs;
        MiniMRYarnCluster containers = yarn) {
      if (files != null && containers != null && session != null) {
        session.stop();
      }
    }
  }

  private static TezConfiguration clientSettings(Path directory) throws IOException {
    TezConfiguration conf = SampleDag.turnedOn(yarn.getConfig());
    conf.unset("net.topology.node.switch.mapping.impl"); // The mini cluster names a test class.
    conf.set(TezConfiguration.TEZ_AM_STAGING_DIR, "/staging/tez");
    conf.setBoolean(TezConfiguration.TEZ_IGNORE_LIB_URIS, true);
    conf.set(TezConfiguration.TEZ_CLUSTER_ADDITIONAL_CLASSPATH_PREFIX, libraries());
    hdfs.getFileSystem().mkdirs(new org.apache.hadoop.fs.Path("/staging/tez"));
    String options =
        "-Xmx400m -XX:TieredStopAtLevel=1 -XX:+UseSerialGC --add-opens=java.base/java.lang=ALL-UNNAMED"
            + " -javaagent:"
            + loopbackAgent(directory);
    conf.set(TezConfiguration.TEZ_AM_LAUNCH_CMD_OPTS, options);
    conf.set(TezConfiguration.TEZ_TASK_LAUNCH_CMD_OPTS, options);
    conf.setBoolean(TezConfiguration.TEZ_AM_WEBSERVICE_ENABLE, false);
    conf.setInt(TezConfiguration.TEZ_AM_RM_HEARTBEAT_INTERVAL_MS_MAX, 100);
    conf.setInt(TezConfiguration.TEZ_AM_SESSION_MIN_HELD_CONTAINERS, 2);
    conf.setInt(TezConfiguration.DAG_RECOVERY_MAX_UNFLUSHED_EVENTS, 0);
    return conf;
  }

  private static String libraries() {
    Stream<String> others =
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
            .filter(entry -> entry.endsWith(".jar") && !entry.endsWith("-tests.jar"))
            .filter(
                entry -> !new File(entry).getName().matches("vm-powersort.*|.*mapreduce.*|pig.*"));
    Stream<String> ours =
        Stream.of("target/vm-powersort-tez.jar", "target/test-classes")
            .map(entry -> Path.of(entry).toAbsolutePath().toString());
    List<String> entries = Stream.concat(ours, others).toList();
    return String.join(File.pathSeparator, entries);
  }

  /** Only a manifest, since the agent's class is on the class path. */
  private static Path loopbackAgent(Path directory) throws IOException {
    Manifest manifest = new Manifest();
    manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
    manifest.getMainAttributes().putValue("Premain-Class", LoopbackOnly.class.getName());
    manifest.getMainAttributes().putValue("Can-Retransform-Classes", "true");
    Path jar = directory.resolve("loopback.jar");
    new JarOutputStream(Files.newOutputStream(jar), manifest).close();
    return jar;
  }

  private static DAGClient submit(String name, boolean waitsForRestart) throws Exception {
    Configuration settings = new Configuration(false);
    settings.setInt(SampleProcessor.RECORDS, RECORDS);
    settings.setBoolean(SampleProcessor.WAITS_FOR_RESTART, waitsForRestart);
    settings.setInt(TezRuntimeConfiguration.TEZ_RUNTIME_IO_SORT_MB, 3);
    settings.setBoolean(TezRuntimeConfiguration.TEZ_RUNTIME_COMPRESS, true);
    settings.setBoolean(TezRuntimeConfiguration.TEZ_RUNTIME_OPTIMIZE_LOCAL_FETCH, false);
    session.waitTillReady();
    return session.submitDAG(SampleDag.create(name, settings));
  }

  @Test
  void everySortIsOursAndTheShuffleServiceServesIt() throws Exception {
    TezCounters counters = SampleDag.assertSucceeds(submit("plain", false), RECORDS);

    assertThat(SampleDag.tasksOfOurs(counters)).isEqualTo(ALL_SORTS);
    assertThat(counters.findCounter(PowersortCounter.SPILLS).getValue()).isPositive();
    assertThat(counters.findCounter(DAGCounter.NUM_FAILED_TASKS).getValue()).isZero();
    assertThat(counters.findCounter(TaskCounter.SHUFFLE_BYTES_DISK_DIRECT).getValue()).isZero();
    assertThat(counters.findCounter(TaskCounter.SHUFFLE_BYTES).getValue())
        .isEqualTo(counters.findCounter(TaskCounter.OUTPUT_BYTES_PHYSICAL).getValue());
  }

  /** The middle vertex can finish only under the second application master. */
  @Test
  void aRecoveredDagGoesOnWithOurSort() throws Exception {
    DAGClient dag = submit("recovered", true);
    VertexStatus first;
    do {
      Thread.sleep(200);
      first = dag.getVertexStatus("first", null);
    } while (first == null || first.getState() != VertexStatus.State.SUCCEEDED);

    try (YarnClient client = YarnClient.createYarnClient()) {
      client.init(yarn.getConfig());
      client.start();
      ApplicationId application = session.getAppMasterApplicationId();
      client.failApplicationAttempt(
          client.getApplicationReport(application).getCurrentApplicationAttemptId());

      assertThat(SampleDag.tasksOfOurs(SampleDag.assertSucceeds(dag, RECORDS)))
          .isEqualTo(ALL_SORTS);
      assertThat(client.getApplicationAttempts(application)).hasSize(2);
    }
  }
}
