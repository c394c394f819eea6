package io.github.vmpowersort.jobs.bench;

import io.github.vmpowersort.jobs.bench.output.OutputKind;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.Collectors;

/** Something to measure. Every kind runs as a process of its own, once for each contender. */
interface Workload {
  /** One word for lines of progress and summaries. */
  String name();

  /** What runs, as the user could type it. */
  String commandText();

  /** Describes the input to a reader, or is empty if the command text names it. */
  default String input() {
    return "";
  }

  /** Present for generated input. */
  default OptionalLong runLength() {
    return OptionalLong.empty();
  }

  default OutputKind outputKind() {
    return OutputKind.ANY;
  }

  /** Where the command may find its site files, if {@code bench} itself was started without any. */
  default List<Path> otherSiteDirectories() {
    return List.of();
  }

  /** Writes what all runs read to {@link Workspace#input}. */
  default void prepare(Workspace workspace) throws IOException {}

  List<String> command(Workspace workspace, PrivateSite site) throws IOException;

  /** Joins words so that a POSIX shell would split them again as they were. */
  static String shellText(List<String> words) {
    return words.stream()
        .map(
            word ->
                word.replace("{out}", "out").matches("[\\w@%+=:,./-]+")
                    ? word
                    : "'" + word.replace("'", "'\\''") + "'")
        .collect(Collectors.joining(" "));
  }
}
