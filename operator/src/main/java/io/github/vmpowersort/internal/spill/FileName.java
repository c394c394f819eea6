package io.github.vmpowersort.internal.spill;

import java.io.File;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;

/**
 * A path and a suffix, joined only on demand. Hadoop parses each new path, and a few dozen of them
 * have the JIT compile the parsers.
 */
final class FileName {
  private final Path base;
  private final String suffix;

  FileName(Path path) {
    this(path, "");
  }

  FileName(Path base, String suffix) {
    this.base = base;
    this.suffix = suffix;
  }

  /** One of a spill's several files. The first has the spill's own name. */
  static FileName numbered(Path first, int number) {
    return new FileName(first, number == 0 ? "" : "." + number);
  }

  Path toPath() {
    return suffix.isEmpty() ? base : base.suffix(suffix);
  }

  File toFile(RawLocalFileSystem files) {
    return new File(files.pathToFile(base) + suffix);
  }

  @Override
  public String toString() {
    return base + suffix;
  }
}
