package io.github.vmpowersort.jobs.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.github.vmpowersort.jobs.cli.CommandLines;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whole runs on the local runner. Each contender's round starts a JVM, so most are slow. */
class BenchToolTest {
  private static final String INPUT_NAME = "<b>my words.txt";
  private static final String DRIVER = UsersChain.class.getName();

  @TempDir Path work;
  @TempDir Path report;
  @TempDir Path other;
  private final Configuration settings = new Configuration();
  private String input;

  @BeforeEach
  void writeInput() throws IOException {
    input = Files.writeString(work.resolve(INPUT_NAME), "to be or\nnot to be\n").toString();
  }

  @AfterEach
  void onlyTheUsersFileIsLeft() {
    assertThat(work.toFile().list()).containsExactly(INPUT_NAME);
  }

  @Test
  void measuresEachJobOfASilentDriverThatIgnoresGenericOptions() throws Exception {
    settings.set("users.label", "labelled");
    settings.setInt(MRJobConfig.IO_SORT_MB, 3);

    assertThat(run("--", "sh", "-c", javaThroughEnvironment(), input, "{out}", "chain")).isZero();

    JsonNode job = json().at("/jobs/0");
    assertThat(job.at("/chain/0/name").asText()).isEqualTo("<i>count</i> labelled");
    assertThat(job.at("/chain/1/name").asText()).isEqualTo("copy");
    assertThat(job.at("/chain/0/input_records").asLong()).isEqualTo(2);
    assertThat(job.at("/chain/1/input_records").asLong()).isEqualTo(4);
    assertThat(job.findValuesAsText("output")).containsExactly("equal", "equal");
    assertThat(job.at("/chain/0/contenders/1/tasks"))
        .hasToString("{\"maps\":1,\"intended_maps\":1,\"reducers\":2,\"intended_reducers\":2}");
    assertThat(job.at("/contenders/1/key_orders")).hasToString("{\"exact\":1}");
    assertThat(job.at("/contenders/1/sort_share/median").asDouble(-1)).isBetween(0.0, 1.0);
    assertThat(job.at("/chain/1/contenders/1/tasks/maps").asLong()).isZero();
    assertThat(job.at("/contenders/0/peak_buffer_bytes/median").asLong()).isEqualTo(3 << 20);
    assertThat(job.at("/contenders/1/peak_buffer_bytes/median").asLong()).isBetween(1L, 3L << 20);
    assertThat(job.at("/chain/0/contenders/1/cpu_seconds/median").asDouble()).isPositive();
    assertThat(job.at("/contenders/1/job_seconds/median").asDouble())
        .isStrictlyBetween(0.0, job.at("/contenders/1/command_seconds/median").asDouble());
    assertThat(report.resolve("bench.html"))
        .content()
        .contains("&lt;b&gt;my words.txt", "Job 1 of 2: &lt;i&gt;count")
        .doesNotContain("<b>", "<i>");
  }

  @Test
  void bundledJobTakesItsOwnFlagsAndFiles() throws Exception {
    assertThat(run("--of=collector", "--job=sort", "--", "--reducers", "3", "-k2,2", input))
        .isZero();

    assertThat(json().at("/jobs/0/input").asText()).isEqualTo(input);
    assertThat(json().at("/jobs/0/contenders/0/tasks/intended_reducers").asLong()).isEqualTo(3);
  }

  @Test
  @Tag("slow")
  void everyContenderAgreesOnEveryGeneratedInput() throws Exception {
    String options = "--job sort,wordcount,terasort --of stock,tuned,sorter,collector";

    assertThat(run((options + " --size 1MB --run-length 100").split(" "))).isZero();

    assertThat(json().findValuesAsText("output")).hasSize(12).containsOnly("equal");
    assertThat(json().at("/jobs/0/contenders/1/peak_buffer_bytes/median").asLong())
        .isEqualTo(400 << 20);
  }

  @Test
  @Tag("slow")
  void linesThatTieMayComeInAnyOrder() throws Exception {
    StringBuilder rows = new StringBuilder();
    for (int i = 0; i < 200; i++) {
      rows.append(i + "," + i % 3 + "\n");
    }
    String file = Files.writeString(other.resolve("rows.csv"), rows).toString();

    assertThat(run("--of=stock,collector", "--job=sort", file, "--", "--csv", "-k2,2n", "-Da=b"))
        .isZero();

    assertThat(json().findValuesAsText("output")).containsExactly("equal", "reordered");
  }

  @Test
  @Tag("slow")
  void severalRunLengthsAreMeasuredFromTheShortestUp() throws Exception {
    assertThat(run("--job sort --size 100k --run-length 500,1 -- --csv -k2,2n".split(" ")))
        .isZero();

    assertThat(json().findValuesAsText("run_length")).containsExactly("1", "500");
    assertThat(report.resolve("bench.html")).content().contains("job time against run length");
  }

  @ParameterizedTest
  @Tag("slow")
  @ValueSource(strings = {"", "io.github.vmpowersort.jobs.bench.UsersChain", "some.Other"})
  void jarRunsTheChosenClassWhateverItsManifestNames(String manifestClass) throws Exception {
    String jar = jarNaming(manifestClass);

    assertThat(run("--of=collector", "--jar", jar, "--class", DRIVER, "--", input, "{out}", "none"))
        .isZero();

    assertThat(json().at("/jobs/0/input_records").asLong()).isEqualTo(2);
  }

  @Test
  @Tag("slow")
  void jobKeepsACollectorOfItsOwnAndTheReportSaysSo() throws Exception {
    assertThat(runDriver("own-collector")).isOne();

    assertThat(json().at("/passed").asBoolean(true)).isFalse();
    assertThat(json().at("/jobs/0/contenders/0/tasks/intended_maps").asLong(1)).isZero();
    assertThat(json().at("/jobs/0/contenders/0/map_seconds/median").isNull()).isTrue();
  }

  @Test
  @Tag("slow")
  void metersLeaveAJobAllItsCounters() throws Exception {
    assertThat(runDriver("counters")).isZero();

    assertThat(json().at("/jobs/0/contenders/0/sort_share/median").isNull()).isTrue();
  }

  @Test
  @Tag("slow")
  void failedJobIsAnErrorThoughItsDriverSucceeds() {
    assertThatThrownBy(() -> runDriver("fail")).hasMessageMatching(".* job_local.* FAILED");
    assertThat(report).isEmptyDirectory();
  }

  @Test
  void commandSeesTheSitesFilesAndLeavesThemAlone() throws Exception {
    String original = useSite("<name>users.label</name><value>${from.site}</value>");
    Files.writeString(other.resolve("hadoop-env.sh"), "# mine");
    String check =
        "cd $HADOOP_CONF_DIR && grep -q mine hadoop-env.sh && grep -q '{from.site}' mapred-site.xml"
            + " && grep -q PowersortCollector mapred-site.xml && exit 7";

    assertThatThrownBy(() -> run("--of=collector", "--", "sh", "-c", check))
        .hasMessage("command as collector: it ended with status 7");
    assertThat(other.resolve("mapred-site.xml")).hasContent(original);
    assertThat(other.toFile().list()).containsOnly("mapred-site.xml", "hadoop-env.sh");
  }

  @Test
  void finalSettingIsRefusedBeforeAnyRun() throws IOException {
    useSite("<name>map.sort.class</name><value>some.Sort</value><final>true</final>");

    assertThatThrownBy(() -> run("--", "false")).hasMessageContaining("makes map.sort.class final");
  }

  @Test
  void commandWithoutAJobIsAnError() {
    assertThatThrownBy(() -> run("--", "true")).hasMessageContaining("no MapReduce job was seen");
    assertThatThrownBy(() -> run("--", "./absent")).hasMessageContaining("./absent");
  }

  @Test
  void keepsAnEarlierReport() throws IOException {
    Path earlier = Files.writeString(report.resolve("bench.json"), "mine");

    assertThatThrownBy(this::run).hasMessageContaining("bench.json exists");
    assertThat(earlier).hasContent("mine");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--rounds 0",
        "--size 0",
        "--size lots",
        "--size 99999999999t",
        "--run-length 0",
        "--run-length 10,-1",
        "--of nobody",
        "--job nothing",
        "--size 1m file",
        "--job sort --size 1m -- file",
        "--job sort -- --no-such-flag",
        "--job sort -- -o sorted",
        "--job sort -- --check=quiet",
        "--job sort,wordcount -- --csv",
        "--size 1m -- true",
        "file -- true",
        "--class Main -- true",
        "--jar absent.jar",
        "--jar pom.xml --class Main"
      })
  void refusesBadOptions(String options) {
    assertThat(CommandLines.of(new BenchTool()).execute(options.split(" "))).isEqualTo(2);
  }

  /** Finds its configuration as Hadoop's own launcher does. */
  private static String javaThroughEnvironment() {
    return String.format(
        "exec '%s' -XX:TieredStopAtLevel=1 -cp \"$HADOOP_CONF_DIR\":'%s' %s \"$0\" \"$@\"",
        java(), System.getProperty("java.class.path"), DRIVER);
  }

  private static String java() {
    return Path.of(System.getProperty("java.home"), "bin", "java").toString();
  }

  private int runDriver(String quirk) throws IOException, InterruptedException {
    String classPath = "{conf}" + File.pathSeparator + System.getProperty("java.class.path");
    return run("--of=collector", "--", java(), "-cp", classPath, DRIVER, input, "{out}", quirk);
  }

  private String useSite(String property) throws IOException {
    String xml = "<configuration><property>" + property + "</property></configuration>";
    Files.writeString(other.resolve("mapred-site.xml"), xml);
    settings.setClassLoader(
        new URLClassLoader(new URL[] {other.toUri().toURL()}, getClass().getClassLoader()));
    return xml;
  }

  /** The driver's classes are on the class path already. */
  private String jarNaming(String mainClass) throws IOException {
    Manifest manifest = new Manifest();
    manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
    if (!mainClass.isEmpty()) {
      manifest.getMainAttributes().put(Attributes.Name.MAIN_CLASS, mainClass);
    }
    Path jar = other.resolve("my.jar");
    new JarOutputStream(Files.newOutputStream(jar), manifest).close();
    return jar.toString();
  }

  private JsonNode json() throws IOException {
    return new ObjectMapper().readTree(report.resolve("bench.json").toFile());
  }

  private int run(String... arguments) throws IOException, InterruptedException {
    List<String> all =
        new ArrayList<>(List.of("--work=" + work, "--report=" + report, "--rounds=1"));
    all.addAll(List.of(arguments));
    BenchTool tool = new BenchTool();
    tool.setConf(settings);
    CommandLines.of(tool).parseArgs(all.toArray(String[]::new));
    return tool.call();
  }
}
