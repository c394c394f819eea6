package io.github.vmpowersort.benchmarks.options;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import picocli.CommandLine.Option;

/** Where a command's files go. */
public final class OutputOption {
  @Option(
      names = "--output",
      paramLabel = "DIR",
      description = "Where the CSV and SVG files go. Default: ${DEFAULT-VALUE}.")
  private Path directory = Path.of(System.getProperty("vmpowersort.results", "."));

  /** Call it before measuring, so that a bad directory wastes no time. */
  public Path createDirectory() throws IOException {
    Files.createDirectories(directory);
    return directory;
  }
}
