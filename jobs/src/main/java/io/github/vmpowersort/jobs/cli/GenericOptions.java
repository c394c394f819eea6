package io.github.vmpowersort.jobs.cli;

import static picocli.CommandLine.ScopeType.INHERIT;

import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.util.GenericOptionsParser;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.ISetter;
import picocli.CommandLine.Model.OptionSpec;

/**
 * Hadoop's generic options. Hadoop looks for them only before all others, while users put them
 * anywhere. So picocli collects them, and Hadoop then applies them.
 */
public final class GenericOptions {
  private static final List<String> NAMES =
      List.of("-D", "-conf", "-fs", "-jt", "-files", "-libjars", "-archives", "-tokenCacheFile");

  /** Each option that was given, followed by its value. */
  private final List<String> collected = new ArrayList<>();

  /** Adds the options to a command and to all of its subcommands. */
  public void addTo(CommandSpec command) {
    for (String name : NAMES) {
      ISetter collector =
          new ISetter() {
            @Override
            public <T> T set(T value) {
              collected.addAll(List.of(name, value.toString()));
              return value;
            }
          };
      command.addOption(
          OptionSpec.builder(name)
              .type(String.class)
              .hidden(true)
              .scopeType(INHERIT)
              .hasInitialValue(false)
              .setter(collector)
              .build());
    }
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
