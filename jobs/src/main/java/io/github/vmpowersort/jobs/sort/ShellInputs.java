package io.github.vmpowersort.jobs.sort;

import io.github.vmpowersort.formats.internal.InputFiles;
import io.github.vmpowersort.jobs.cli.PathArguments;
import io.github.vmpowersort.jobs.runner.Scratch;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Paths;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/**
 * The inputs of a command line, as files. Maps read their input in pieces and more than once, so
 * standard input and other pipes are first copied to the scratch directory.
 */
final class ShellInputs {
  private final List<Path> paths = new ArrayList<>();
  private final Map<Path, String> argumentByPath = new HashMap<>();

  ShellInputs(List<String> arguments, Scratch scratch, Configuration settings) throws IOException {
    for (String argument : arguments) {
      Path path = PathArguments.parse(argument);
      path = path.getFileSystem(settings).makeQualified(path);
      if (argument.equals("-")) {
        path = copy(System.in, scratch.newPath("standard-input"), settings);
      } else if (isStream(path)) {
        try (InputStream stream = new FileInputStream(path.toUri().getPath())) {
          path = copy(stream, scratch.newPath("pipe"), settings);
        }
      }
      paths.add(path);
      argumentByPath.put(path, argument);
    }
  }

  /** Tells whether a qualified path is a pipe or a device. */
  static boolean isStream(Path path) throws IOException {
    URI uri = path.toUri();
    return "file".equals(uri.getScheme())
        && Files.exists(Paths.get(uri.getPath()))
        && Files.readAttributes(Paths.get(uri.getPath()), BasicFileAttributes.class).isOther();
  }

  private static Path copy(InputStream stream, Path copy, Configuration settings)
      throws IOException {
    try (OutputStream file = copy.getFileSystem(settings).create(copy, false)) {
      stream.transferTo(file);
    }
    return copy;
  }

  List<Path> paths() {
    return paths;
  }

  /** Returns a file's name as the user gave it. */
  String nameOf(Path file) {
    return argumentByPath.getOrDefault(file, InputFiles.nameOf(file));
  }
}
