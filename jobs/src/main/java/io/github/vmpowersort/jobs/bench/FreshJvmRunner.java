package io.github.vmpowersort.jobs.bench;

import java.io.File;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.lang.management.ManagementFactory;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/**
 * Runs each trial on Hadoop's local runner in a new JVM with this JVM's options, so that none
 * inherits another's compiled code or garbage.
 */
final class FreshJvmRunner implements TrialRunner {
  private static final String SETTINGS_FILE = "settings";
  private static final String TRIAL_FILE = "trial";
  private static final String OUTCOME_FILE = "outcome";
  private static final String LOG_SETTINGS = "log4j.configuration";

  private final Configuration settings;
  private final Path directory;
  private @Nullable Process running;
  private boolean aborted;

  /** All that a child writes besides the job's output goes into {@code directory}. */
  FreshJvmRunner(Configuration settings, Path directory) {
    this.settings = settings;
    this.directory = directory;
  }

  @Override
  public Measurement run(Trial trial) throws IOException, InterruptedException {
    int status = start(trial).waitFor();
    checkNotAborted();
    if (status != 0) {
      throw new IOException("the JVM that ran the job ended with status " + status);
    }
    Object outcome = read(directory.resolve(OUTCOME_FILE));
    if (outcome instanceof Throwable) {
      throw new IOException((Throwable) outcome);
    }
    return (Measurement) outcome;
  }

  private synchronized void checkNotAborted() throws IOException {
    if (aborted) {
      throw new IOException("stopped");
    }
  }

  private synchronized Process start(Trial trial) throws IOException {
    checkNotAborted();
    write(directory.resolve(SETTINGS_FILE), changedSettings());
    write(directory.resolve(TRIAL_FILE), trial);
    running = new ProcessBuilder(command()).inheritIO().start();
    return running;
  }

  @Override
  public synchronized void abort() throws InterruptedException {
    aborted = true;
    if (running != null) {
      running.destroyForcibly().waitFor();
    }
  }

  /** The child's side of {@link #run}. */
  public static void main(String[] arguments) throws IOException {
    Path directory = Path.of(arguments[0]);
    Object outcome;
    try {
      Configuration settings = new Configuration();
      Properties changed = (Properties) read(directory.resolve(SETTINGS_FILE));
      changed.forEach((name, value) -> settings.set((String) name, (String) value));
      Trial trial = (Trial) read(directory.resolve(TRIAL_FILE));
      outcome = trial.measure(trial.createJob(settings));
    } catch (IOException | InterruptedException | RuntimeException failure) {
      outcome = failure;
    }
    write(directory.resolve(OUTCOME_FILE), outcome);
    System.exit(0);
  }

  /** Defaults stay behind, because the jobs adapt to the machine only what nobody has set. */
  private Properties changedSettings() {
    Properties changed = new Properties();
    changed.setProperty("hadoop.tmp.dir", directory.resolve("hadoop").toString());
    changed.setProperty(
        "mapreduce.jobtracker.staging.root.dir", directory.resolve("staging").toString());
    for (Map.Entry<String, String> setting : settings) {
      String[] sources = settings.getPropertySources(setting.getKey());
      if (sources == null
          || !sources[sources.length - 1].matches("(core|hdfs|mapred|yarn)-default\\.xml")) {
        changed.setProperty(setting.getKey(), setting.getValue());
      }
    }
    return changed;
  }

  private List<String> command() throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    for (String option : ManagementFactory.getRuntimeMXBean().getInputArguments()) {
      // A debugger's or monitor's port is taken by this JVM.
      if (!option.matches("-(agentlib|javaagent|Xrunjdwp|Dcom\\.sun\\.management).*")) {
        command.add(option);
      }
    }
    if (System.getProperty(LOG_SETTINGS) != null) {
      command.add("-D" + LOG_SETTINGS + "=" + System.getProperty(LOG_SETTINGS));
    }
    command.addAll(
        List.of("-cp", classPath(), FreshJvmRunner.class.getName(), directory.toString()));
    return command;
  }

  /** {@code hadoop jar} and {@code -libjars} add their jars through class loaders of their own. */
  private String classPath() throws IOException {
    List<String> entries = new ArrayList<>();
    for (ClassLoader loader = settings.getClassLoader();
        loader != null;
        loader = loader.getParent()) {
      if (loader instanceof URLClassLoader) {
        List<String> own = new ArrayList<>();
        for (URL entry : ((URLClassLoader) loader).getURLs()) {
          own.add(fileOf(entry));
        }
        entries.addAll(0, own);
      }
    }
    entries.add(0, System.getProperty("java.class.path"));
    return String.join(File.pathSeparator, entries);
  }

  private static String fileOf(URL entry) throws IOException {
    try {
      return Path.of(entry.toURI()).toString();
    } catch (URISyntaxException e) {
      throw new IOException("cannot pass " + entry + " to another JVM", e);
    }
  }

  private static void write(Path file, Object content) throws IOException {
    try (ObjectOutputStream out = new ObjectOutputStream(Files.newOutputStream(file))) {
      out.writeObject(content);
    }
  }

  /** Safe to deserialize: only this user can write to the directory. */
  private static Object read(Path file) throws IOException {
    try (ObjectInputStream in = new ObjectInputStream(Files.newInputStream(file))) {
      return in.readObject();
    } catch (ClassNotFoundException e) {
      throw new IOException("cannot read " + file, e);
    }
  }
}
