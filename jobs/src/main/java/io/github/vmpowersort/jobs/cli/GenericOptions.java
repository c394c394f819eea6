package io.github.vmpowersort.jobs.cli;

import static picocli.CommandLine.ScopeType.INHERIT;

import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.util.GenericOptionsParser;
import picocli.CommandLine.Option;

/**
 * Hadoop's generic options. Hadoop looks for them only before all others, while users put them
 * anywhere. So picocli collects them, and Hadoop then applies them.
 */
public final class GenericOptions {
  private final List<String> collected = new ArrayList<>();

  @Option(names = "-D", scope = INHERIT, hidden = true)
  void property(String value) {
    collected.addAll(List.of("-D", value));
  }

  @Option(names = "-conf", scope = INHERIT, hidden = true)
  void configurationFile(String value) {
    collected.addAll(List.of("-conf", value));
  }

  @Option(names = "-fs", scope = INHERIT, hidden = true)
  void fileSystem(String value) {
    collected.addAll(List.of("-fs", value));
  }

  @Option(names = "-jt", scope = INHERIT, hidden = true)
  void resourceManager(String value) {
    collected.addAll(List.of("-jt", value));
  }

  @Option(names = "-files", scope = INHERIT, hidden = true)
  void files(String value) {
    collected.addAll(List.of("-files", value));
  }

  @Option(names = "-libjars", scope = INHERIT, hidden = true)
  void jars(String value) {
    collected.addAll(List.of("-libjars", value));
  }

  @Option(names = "-archives", scope = INHERIT, hidden = true)
  void archives(String value) {
    collected.addAll(List.of("-archives", value));
  }

  @Option(names = "-tokenCacheFile", scope = INHERIT, hidden = true)
  void tokenCacheFile(String value) {
    collected.addAll(List.of("-tokenCacheFile", value));
  }

  /** Returns the site's settings, with the options applied. */
  public Configuration settings() throws IOException {
    for (int i = 0; i < collected.size(); i += 2) {
      String value = collected.get(i + 1);
      // Hadoop would pass over both of these mistakes in silence.
      if (collected.get(i).equals("-D") && value.indexOf('=') < 1) {
        throw new IllegalArgumentException("-D " + value + ": expected NAME=VALUE");
      }
      if (collected.get(i).equals("-conf") && !new File(value).isFile()) {
        throw new IllegalArgumentException("-conf " + value + ": no such file");
      }
    }
    return new GenericOptionsParser(new Configuration(), collected.toArray(new String[0]))
        .getConfiguration();
  }
}
