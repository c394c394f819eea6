package io.github.vmpowersort.jobs.cli;

import org.apache.hadoop.fs.Path;

/** Reads the paths of a command line. */
public final class PathArguments {
  private PathArguments() {}

  /** Reads a path argument. Hadoop would take the start of {@code 12:30.log} for a URI's scheme. */
  public static Path parse(String argument) {
    if (argument.isEmpty()) {
      throw new IllegalArgumentException("a path is empty");
    }
    return argument.matches("[A-Za-z][\\w+.-]*:/.*")
        ? new Path(argument)
        : new Path(null, null, argument);
  }
}
