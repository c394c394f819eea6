package io.github.vmpowersort.jobs;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A finished command line. File contents are strings with one character for each byte. */
public record Run(int status, String out, String err, Path output) {
  /** Runs {@code command}, split at spaces, on new files with these contents. */
  public static Run on(Path directory, String command, String... contents) throws IOException {
    return on(directory, List.of(command.split(" ")), contents);
  }

  public static Run on(Path directory, List<String> command, String... contents)
      throws IOException {
    Path own = Files.createTempDirectory(directory, "run");
    List<String> arguments = new ArrayList<>(command);
    for (int i = 0; i < contents.length; i++) {
      // Falling names, so that input order is not the order of the names.
      Path file = own.resolve("in" + (9 - i));
      arguments.add(Files.writeString(file, contents[i], ISO_8859_1).toString());
    }
    return of(arguments, own.resolve("out"));
  }

  public static Run of(List<String> command, Path output) {
    List<String> arguments = new ArrayList<>(command);
    arguments.add(output.toString());
    Run run = exactly(arguments, output.resolveSibling("scratch"));
    return new Run(run.status, run.out, run.err, output);
  }

  /** Runs a command that has all its paths. */
  public static Run exactly(List<String> command, Path scratch) {
    List<String> arguments = new ArrayList<>(command);
    if (!command.contains("-T")) {
      arguments.add("-Dhadoop.tmp.dir=" + scratch);
    }
    PrintStream realOut = System.out;
    PrintStream realErr = System.err;
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    System.setOut(new PrintStream(out, true, UTF_8));
    System.setErr(new PrintStream(err, true, UTF_8));
    try {
      int status = Main.run(arguments.toArray(String[]::new));
      return new Run(status, out.toString(UTF_8), err.toString(UTF_8), scratch);
    } finally {
      System.setOut(realOut);
      System.setErr(realErr);
    }
  }

  /** The part files of a run that must have succeeded. */
  public List<Path> parts() throws IOException {
    assertThat(status).as(err).isZero();
    try (Stream<Path> files = Files.list(output)) {
      return files.filter(file -> !file.endsWith("_SUCCESS")).sorted().toList();
    }
  }

  /** The part files, joined in order. */
  public String result() throws IOException {
    StringBuilder joined = new StringBuilder();
    for (Path part : parts()) {
      joined.append(Files.readString(part, ISO_8859_1));
    }
    return joined.toString();
  }

  /** The one line of a run that must have failed. */
  public String refusal() {
    assertThat(status).isNotZero();
    assertThat(out).isEmpty();
    List<String> lines = err.lines().filter(line -> !line.matches("\\w+: map \\d+%.*")).toList();
    assertThat(lines).hasSize(1);
    return lines.get(0);
  }
}
