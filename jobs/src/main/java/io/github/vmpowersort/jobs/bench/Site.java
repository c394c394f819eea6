package io.github.vmpowersort.jobs.bench;

import io.github.vmpowersort.jobs.bench.probe.Contender;
import java.io.IOException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.mapred.JobConf;

/** The configuration that the measured command would have without {@code bench}. */
final class Site {
  /** In the order in which Hadoop loads them. */
  static final List<String> FILE_NAMES =
      List.of("core-site.xml", "hdfs-site.xml", "mapred-site.xml", "yarn-site.xml");

  private final Map<String, URL> files = new LinkedHashMap<>();
  private final Map<String, String> usersSettings = new TreeMap<>();
  private final Configuration settings = new JobConf();

  /**
   * Takes the site files from this JVM's class path.
   *
   * @param given the settings of {@code bench} itself, with the user's {@code -D} and {@code -conf}
   * @param otherDirectories are tried in turn if the class path has no site file
   */
  Site(Configuration given, List<Path> otherDirectories) throws IOException {
    settings.setClassLoader(given.getClassLoader());
    settings.reloadConfiguration();
    for (String name : FILE_NAMES) {
      URL file = given.getResource(name);
      if (file != null) {
        files.put(name, file);
      }
    }
    for (Path directory : otherDirectories) {
      if (files.isEmpty()) {
        load(directory);
      }
    }
    for (Map.Entry<String, String> setting : given) {
      if (!comesFrom(given, setting.getKey(), "(default|site)")) {
        usersSettings.put(setting.getKey(), setting.getValue());
      }
    }
    usersSettings.forEach(settings::set);
  }

  private void load(Path directory) throws IOException {
    for (String name : FILE_NAMES) {
      if (Files.isRegularFile(directory.resolve(name))) {
        URL file = directory.resolve(name).toUri().toURL();
        files.put(name, file);
        settings.addResource(file);
      }
    }
  }

  private static boolean comesFrom(Configuration settings, String name, String kindOfFile) {
    String[] sources = settings.getPropertySources(name);
    return sources != null
        && sources[sources.length - 1].matches(
            "(core|hdfs|hdfs-rbf|mapred|yarn)-" + kindOfFile + "\\.xml");
  }

  /** The defaults, the site files and the user's settings together. */
  Configuration settings() {
    return settings;
  }

  /** What {@code -D} and {@code -conf} gave. */
  Map<String, String> usersSettings() {
    return usersSettings;
  }

  /** Whether neither the site nor the user has chosen a value. */
  boolean leavesOpen(String name) {
    return settings.getRaw(name) == null || comesFrom(settings, name, "default");
  }

  Optional<URL> file(String name) {
    return Optional.ofNullable(files.get(name));
  }

  /** Where the site files are, with whatever else Hadoop's launcher reads. */
  Optional<Path> directory() throws IOException {
    for (URL file : files.values()) {
      if (file.getProtocol().equals("file")) {
        return Optional.ofNullable(JavaCommand.pathOf(file).getParent());
      }
    }
    return Optional.empty();
  }

  /** Fails before any run if the site would overrule a contender. */
  void checkNotFinal(List<Contender> contenders) throws IOException {
    for (Contender contender : contenders) {
      for (String name : contender.settings(settings).keySet()) {
        // Hadoop loads its files to get a value, but not to list what is final.
        if (settings.get(name) != null && settings.getFinalParameters().contains(name)) {
          throw new IOException(
              "the site configuration makes " + name + " final, and " + contender + " must set it");
        }
      }
    }
  }
}
