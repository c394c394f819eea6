package io.github.vmpowersort.integration.deployment;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.util.RunJar;

/** {@code hadoop jar}, in a JVM that has Hadoop and a site file on its class path and no more. */
final class HadoopCommand {
  /** Short-lived JVMs start sooner with these. */
  static final String QUICK_START = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC";

  private final Path directory;
  private final Path userJar;

  HadoopCommand(Path directory, Configuration site) throws IOException {
    this.directory = directory;
    Path conf = Files.createDirectories(directory.resolve("conf"));
    Configuration settings = new Configuration(site);
    settings.set("hadoop.tmp.dir", directory.resolve("hadoop").toString());
    settings.set("mapreduce.jobtracker.staging.root.dir", directory.resolve("staging").toString());
    settings.setInt(Job.PROGRESS_MONITOR_POLL_INTERVAL_KEY, 100);
    // Hadoop reads each project's defaults after the site files of the projects below it.
    for (String name : List.of("core", "hdfs", "mapred", "yarn")) {
      try (OutputStream out = Files.newOutputStream(conf.resolve(name + "-site.xml"))) {
        settings.writeXml(out);
      }
    }
    Files.writeString(
        conf.resolve("log4j.properties"),
        """
        log4j.rootLogger=INFO,console
        log4j.appender.console=org.apache.log4j.ConsoleAppender
        log4j.appender.console.layout=org.apache.log4j.SimpleLayout
        """);
    userJar = Jars.pack(directory, UserJob.class, Map.of("Main-Class", UserJob.class.getName()));
  }

  /** Runs {@link UserJob} with the operator jar beside it, and returns what it printed. */
  String runUserJob(String... arguments) throws Exception {
    return run(
        userJar,
        Stream.concat(Stream.of("-libjars", Jars.OPERATOR.toString()), Stream.of(arguments))
            .toList(),
        0);
  }

  /** Runs a copy of the jobs jar, far from the build, and returns what it printed. */
  String runBundledJob(String... arguments) throws Exception {
    return runBundledJob(0, List.of(arguments));
  }

  String runBundledJob(int expectedStatus, List<String> arguments) throws Exception {
    Path copy = directory.resolve("jobs.jar");
    if (Files.notExists(copy)) {
      Files.copy(Jars.JOBS, copy);
    }
    return run(copy, arguments, expectedStatus);
  }

  /** A command that finds its site files as Hadoop's launcher does, and has none of our classes. */
  List<String> launcherOf(Class<?> driver) throws IOException {
    Path jar = Jars.pack(directory, driver, Map.of("Main-Class", driver.getName()));
    String script =
        "exec \"$JAVA_HOME/bin/java\" " + QUICK_START + " -cp \"$HADOOP_CONF_DIR:$0\" \"$@\"";
    String hadoop = String.join(File.pathSeparator, Jars.hadoop());
    return List.of("sh", "-c", script, hadoop, RunJar.class.getName(), jar.toString());
  }

  static String counterLine(Enum<?> counter, long value) {
    return counter.getDeclaringClass().getName() + ":" + counter.name() + "=" + value + "\n";
  }

  private String run(Path jar, List<String> arguments, int expectedStatus) throws Exception {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of(QUICK_START.split(" ")));
    command.addAll(
        List.of(
            "-Xmx512m",
            "-cp",
            directory.resolve("conf")
                + File.pathSeparator
                + String.join(File.pathSeparator, Jars.hadoop())));
    command.addAll(List.of(RunJar.class.getName(), jar.toString()));
    command.addAll(arguments);
    Path log = Files.createTempFile(directory, "command", ".log");
    Process process =
        new ProcessBuilder(command)
            .directory(directory.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      boolean ended = process.waitFor(8, TimeUnit.MINUTES);
      String printed = Files.readString(log, ISO_8859_1);
      assertThat(ended && process.exitValue() == expectedStatus)
          .as("%s ended with status %d:%n%s", arguments, expectedStatus, printed)
          .isTrue();
      return printed;
    } finally {
      process.destroyForcibly();
    }
  }
}
