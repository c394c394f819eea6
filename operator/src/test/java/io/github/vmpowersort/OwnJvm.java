package io.github.vmpowersort;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Runs a class in a JVM of its own, for a test that needs a real heap or a bare class path. */
public final class OwnJvm {
  private OwnJvm() {}

  /** The operator's classes and those of the tests, without any library. */
  static String bareClassPath() throws Exception {
    return locationOf(ExternalSorter.class) + File.pathSeparator + locationOf(OwnJvm.class);
  }

  static Path locationOf(Class<?> type) throws Exception {
    return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
  }

  /** Returns what it has printed, and fails unless it ends well. */
  public static String run(Path directory, String... arguments) throws Exception {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-ea", "-Djava.io.tmpdir=" + directory));
    command.addAll(List.of(arguments));
    Path output = directory.resolve("printed");
    Process process =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(output.toFile())
            .start();
    try {
      assertThat(process.waitFor(10, TimeUnit.MINUTES)).as("has ended").isTrue();
    } finally {
      process.destroyForcibly();
    }
    String printed = Files.readString(output);
    assertThat(process.exitValue()).as(printed).isZero();
    return printed;
  }
}
