package io.github.vmpowersort.jobs.bench;

import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The command line of a JVM like this one, with the private site first on its class path. */
final class JavaCommand {
  private static final String LOG_SETTINGS = "log4j.configuration";

  private final List<String> options = new ArrayList<>();
  private final List<String> classPath = new ArrayList<>();

  JavaCommand(PrivateSite site) throws IOException {
    for (String option : ManagementFactory.getRuntimeMXBean().getInputArguments()) {
      // A debugger's or monitor's port is taken by this JVM.
      if (!option.matches("-(agentlib|javaagent|Xrunjdwp|Dcom\\.sun\\.management).*")) {
        options.add(option);
      }
    }
    if (System.getProperty(LOG_SETTINGS) != null) {
      options.add("-D" + LOG_SETTINGS + "=" + System.getProperty(LOG_SETTINGS));
    }
    // hadoop jar and -libjars add their jars through class loaders of their own.
    for (ClassLoader loader = site.classLoader(); loader != null; loader = loader.getParent()) {
      if (loader instanceof URLClassLoader) {
        List<String> own = new ArrayList<>();
        for (URL entry : ((URLClassLoader) loader).getURLs()) {
          own.add(pathOf(entry).toString());
        }
        classPath.addAll(0, own);
      }
    }
    classPath.addAll(
        0, List.of(site.directory().toString(), System.getProperty("java.class.path")));
  }

  /** Adds an option that this JVM's own options override. */
  JavaCommand option(String option) {
    options.add(0, option);
    return this;
  }

  JavaCommand classPath(Path entry) {
    classPath.add(entry.toString());
    return this;
  }

  /** Returns the words, to which the caller may add. */
  List<String> running(String mainClass, String... arguments) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(options);
    command.addAll(List.of("-cp", String.join(File.pathSeparator, classPath), mainClass));
    command.addAll(List.of(arguments));
    return command;
  }

  static Path pathOf(URL file) throws IOException {
    try {
      return Path.of(file.toURI());
    } catch (URISyntaxException e) {
      throw new IOException("cannot pass " + file + " to another JVM", e);
    }
  }
}
