package io.github.vmpowersort.jobs.bench.probe;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Properties;
import java.util.Set;
import org.apache.hadoop.mapreduce.protocol.ClientProtocolProvider;

/**
 * What {@code bench} tells the probe. It travels on the class path and not in the settings, so that
 * it reaches a driver that loads no site file.
 */
public final class ProbePlan {
  private static final String RESOURCE = "vm-powersort-bench.properties";

  /** What {@link #installIn} creates at the top of its directory. */
  public static final Set<String> INSTALLED_NAMES = Set.of("META-INF", RESOURCE);

  final Contender contender;
  final Path records;
  final Path taskJar;

  /**
   * Plans one run.
   *
   * @param records a local directory that gets a {@link JobRecord} for each job
   * @param taskJar has our classes, for tasks that do not run in the driver's JVM
   */
  public ProbePlan(Contender contender, Path records, Path taskJar) {
    this.contender = contender;
    this.records = records;
    this.taskJar = taskJar;
  }

  /** Turns the probe on in any JVM that has {@code directory} before Hadoop on its class path. */
  public void installIn(Path directory) throws IOException {
    Path services = Files.createDirectories(directory.resolve("META-INF/services"));
    Files.writeString(
        services.resolve(ClientProtocolProvider.class.getName()), Probe.class.getName() + "\n");
    Properties plan = new Properties();
    plan.setProperty("contender", contender.name());
    plan.setProperty("records", records.toString());
    plan.setProperty("taskJar", taskJar.toString());
    try (OutputStream out = Files.newOutputStream(directory.resolve(RESOURCE))) {
      plan.store(out, null);
    }
  }

  static ProbePlan installed() throws IOException {
    Properties plan = new Properties();
    try (InputStream in = ProbePlan.class.getResourceAsStream("/" + RESOURCE)) {
      plan.load(in);
    }
    return new ProbePlan(
        Contender.valueOf(plan.getProperty("contender")),
        Path.of(plan.getProperty("records")),
        Path.of(plan.getProperty("taskJar")));
  }
}
