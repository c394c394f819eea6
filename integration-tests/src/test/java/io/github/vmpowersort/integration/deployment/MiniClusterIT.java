package io.github.vmpowersort.integration.deployment;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.github.vmpowersort.hadoop.PowersortCounter;
import io.github.vmpowersort.integration.harness.Engine;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import net.bytebuddy.agent.ByteBuddyAgent;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.apache.hadoop.mapreduce.Cluster;
import org.apache.hadoop.mapreduce.Counters;
import org.apache.hadoop.mapreduce.JobCounter;
import org.apache.hadoop.mapreduce.JobID;
import org.apache.hadoop.mapreduce.JobStatus;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.apache.hadoop.mapreduce.TypeConverter;
import org.apache.hadoop.mapreduce.v2.MiniMRYarnCluster;
import org.apache.hadoop.yarn.api.records.ApplicationId;
import org.apache.hadoop.yarn.api.records.FinalApplicationStatus;
import org.apache.hadoop.yarn.conf.YarnConfiguration;
import org.apache.hadoop.yarn.server.resourcemanager.rmapp.RMApp;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The built jars on real HDFS and YARN. The client and every task run in JVMs of their own, whose
 * class path holds Hadoop alone, so our classes reach them only as they would on a cluster.
 */
class MiniClusterIT {
  private static MiniDFSCluster hdfs;
  private static MiniMRYarnCluster yarn;
  private static HadoopCommand hadoop;
  private static SampleInput sample;

  @BeforeAll
  static void startCluster(@TempDir Path directory) throws IOException {
    LoopbackOnly.premain("", ByteBuddyAgent.install());
    try (ServerSocketChannel probe = ServerSocketChannel.open().bind(new InetSocketAddress(0))) {
      assertThat(probe.socket().getInetAddress().isLoopbackAddress())
          .as("binds are narrowed")
          .isTrue();
    }
    Configuration conf = new Configuration();
    hdfs = new MiniDFSCluster.Builder(conf, directory.resolve("hdfs").toFile()).build();
    conf.set(MRJobConfig.MR_AM_STAGING_DIR, "/staging");
    conf.setBoolean(YarnConfiguration.NM_DISK_HEALTH_CHECK_ENABLE, false);
    conf.setFloat(YarnConfiguration.NM_MAX_PER_DISK_UTILIZATION_PERCENTAGE, 100);
    conf.setInt(YarnConfiguration.RM_NM_HEARTBEAT_INTERVAL_MS, 100);
    conf.set("yarn.scheduler.capacity.root.queues", "default");
    conf.setInt("yarn.scheduler.capacity.root.default.capacity", 100);
    conf.setFloat("yarn.scheduler.capacity.maximum-am-resource-percent", 1);
    yarn = new MiniMRYarnCluster("powersort");
    yarn.init(conf);
    yarn.start();
    hadoop = new HadoopCommand(directory, clientSettings(directory));
    sample = new SampleInput(hdfs.getFileSystem(), new org.apache.hadoop.fs.Path("/sample"));
  }

  @AfterAll
  static void stopCluster() {
    try {
      if (yarn != null) {
        yarn.stop();
      }
    } finally {
      if (hdfs != null) {
        hdfs.shutdown();
      }
    }
  }

  @Test
  void userJobIsStableThroughLibjarsAndItsOwnClassLoader() throws Exception {
    String output = sample.path("stable");

    String printed =
        hadoop.runUserJob(
            "-conf",
            Jars.SITE_FILE.toString(),
            "-Dmapreduce.job.classloader=true",
            "-Dmapreduce.job.reduces=2",
            "-Dmapreduce.task.io.sort.mb=1",
            "-Dmapreduce.task.io.sort.factor=2",
            "-Dmapreduce.reduce.memory.totalbytes=6000000",
            "-Dmapreduce.map.output.compress=true",
            "-Dmapreduce.job.encrypted-intermediate-data=true",
            sample.input(),
            output);

    assertThat(printed)
        .contains(HadoopCommand.counterLine(JobCounter.TOTAL_LAUNCHED_MAPS, SampleInput.FILES))
        .contains(HadoopCommand.counterLine(PowersortCounter.COLLECTOR_TASKS, SampleInput.FILES))
        .doesNotContain(HadoopCommand.counterLine(PowersortCounter.SPILLS, 0))
        .doesNotContain(JobCounter.TOTAL_LAUNCHED_UBERTASKS.name());
    sample.assertUserJobOutput(output, 2);
  }

  @Test
  void stockShuffleFetchesWhatTheCollectorWrote() throws Exception {
    String output = sample.path("collector");

    String printed =
        hadoop.runUserJob(
            "-Dmapreduce.job.map.output.collector.class=" + Engine.COLLECTOR_CLASS,
            "-Dmapreduce.task.io.sort.mb=1",
            "-Dfs.permissions.umask-mode=077",
            sample.input() + "/file0",
            output);

    assertThat(printed).contains(HadoopCommand.counterLine(PowersortCounter.COLLECTOR_TASKS, 1));
    sample.assertUserJobOutputOfFirstFile(output);
  }

  @Test
  void sorterRunsUnderTheJobsClassLoader() throws Exception {
    String output = sample.path("sorter");

    hadoop.runUserJob(
        "-Dmap.sort.class=" + Engine.SORTER_CLASS,
        "-Dmapreduce.job.classloader=true",
        sample.input() + "/file0",
        output);

    sample.assertUserJobOutputOfFirstFile(output);
  }

  @Test
  void jobsJarSortsOnTheCluster() throws Exception {
    hadoop.runBundledJob("sort", "--reducers", "2", sample.input(), sample.path("sorted"));

    sample.assertSortOutput(sample.path("sorted"));
    Cluster cluster = new Cluster(yarn.getConfig());
    try {
      JobStatus last =
          Collections.max(
              List.of(cluster.getAllJobStatuses()), Comparator.comparing(JobStatus::getJobID));
      Counters counters = cluster.getJob(last.getJobID()).getCounters();
      assertThat(counters.findCounter(PowersortCounter.COLLECTOR_TASKS).getValue())
          .isPositive()
          .isEqualTo(counters.findCounter(JobCounter.TOTAL_LAUNCHED_MAPS).getValue());
    } finally {
      cluster.close();
    }
  }

  @Test
  void benchRunsOnTheClusterAndRemovesItsFiles() throws Exception {
    String printed =
        hadoop.runBundledJob(
            "bench --of collector --rounds 1 --size 1m --job sort -- --csv -k2,2n".split(" "));

    assertThat(printed).contains("All outputs agree. Every task ran the intended classes.");
    assertHomeIsEmpty();
  }

  @Test
  void benchMeasuresEachJobOfAUsersChain(@TempDir Path report) throws Exception {
    hadoop.runBundledJob(0, benchOfChain(report));

    JsonNode job = new ObjectMapper().readTree(report.resolve("bench.json").toFile()).at("/jobs/0");
    assertThat(job.at("/chain/0/name").asText()).isEqualTo("first");
    assertThat(job.at("/chain/1/name").asText()).isEqualTo("second");
    assertThat(job.at("/chain/0/contenders/1/tasks"))
        .hasToString("{\"maps\":1,\"intended_maps\":1,\"reducers\":1,\"intended_reducers\":1}");
    assertThat(job.at("/chain").findValues("cpu_seconds"))
        .hasSize(4)
        .allMatch(cpu -> cpu.at("/median").asDouble() > 0);
    // The input has many equal keys, which only ours leaves in the order of the input.
    assertThat(job.at("/contenders/1/output").asText()).isEqualTo("reordered");
    assertHomeIsEmpty();
  }

  @Test
  void benchKillsAJobThatOutlivesItsDriver(@TempDir Path report) throws Exception {
    String printed = hadoop.runBundledJob(1, benchOfChain(report, "impatient"));

    Matcher job = Pattern.compile("did not wait for the end of (job_\\w+)").matcher(printed);
    assertThat(job.find()).as(printed).isTrue();
    ApplicationId application = TypeConverter.toYarn(JobID.forName(job.group(1))).getAppId();
    RMApp killed = yarn.getResourceManager().getRMContext().getRMApps().get(application);
    assertThat(killed.getFinalApplicationStatus()).isEqualTo(FinalApplicationStatus.KILLED);
    assertHomeIsEmpty();
  }

  private static List<String> benchOfChain(Path report, String... more) throws IOException {
    List<String> words =
        new ArrayList<>(List.of("bench", "--rounds=1", "--report=" + report, "--"));
    words.addAll(hadoop.launcherOf(SilentChain.class));
    words.addAll(List.of(sample.input() + "/file2", "{out}"));
    words.addAll(List.of(more));
    return words;
  }

  private static void assertHomeIsEmpty() throws IOException {
    FileSystem files = hdfs.getFileSystem();
    assertThat(files.listStatus(files.getHomeDirectory())).isEmpty();
  }

  private static Configuration clientSettings(Path directory) throws IOException {
    Configuration site = new Configuration(yarn.getConfig());
    // Otherwise containers would be given the client's class path.
    site.setBoolean(YarnConfiguration.IS_MINI_YARN_CLUSTER, false);
    site.set(MRJobConfig.MAPREDUCE_APPLICATION_CLASSPATH, String.join(",", Jars.hadoop()));
    site.unset("net.topology.node.switch.mapping.impl"); // The mini cluster names a test class.
    Path agent =
        Jars.pack(
            directory,
            LoopbackOnly.class,
            Map.of(
                "Premain-Class", LoopbackOnly.class.getName(), "Can-Retransform-Classes", "true"));
    String options = "-Xmx400m " + HadoopCommand.QUICK_START;
    site.set(MRJobConfig.MR_AM_COMMAND_OPTS, options + " -javaagent:" + agent);
    site.set(MRJobConfig.MAP_JAVA_OPTS, options);
    site.set(MRJobConfig.REDUCE_JAVA_OPTS, options);
    site.setInt(MRJobConfig.MR_AM_VMEM_MB, 1024);
    site.setInt(MRJobConfig.MR_AM_TO_RM_HEARTBEAT_INTERVAL_MS, 100);
    // A retry or a second attempt would hide a failure.
    site.setInt(MRJobConfig.MAP_MAX_ATTEMPTS, 1);
    site.setInt(MRJobConfig.REDUCE_MAX_ATTEMPTS, 1);
    site.setBoolean(MRJobConfig.MAP_SPECULATIVE, false);
    site.setBoolean(MRJobConfig.REDUCE_SPECULATIVE, false);
    return site;
  }
}
