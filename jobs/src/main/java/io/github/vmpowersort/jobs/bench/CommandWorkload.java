package io.github.vmpowersort.jobs.bench;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** The user's own command, such as {@code hadoop jar} or a Pig script. */
final class CommandWorkload implements Workload {
  private final List<String> words;

  CommandWorkload(List<String> words) {
    this.words = List.copyOf(words);
  }

  @Override
  public String name() {
    return "command";
  }

  @Override
  public String commandText() {
    return Workload.shellText(words);
  }

  /** In the order in which Hadoop's launcher would look. */
  @Override
  public List<Path> otherSiteDirectories() {
    List<Path> directories = new ArrayList<>();
    String chosen = System.getenv("HADOOP_CONF_DIR");
    if (chosen != null && !chosen.isEmpty()) {
      directories.add(Path.of(chosen));
    }
    String home = System.getenv("HADOOP_HOME");
    if (home != null && !home.isEmpty()) {
      directories.add(Path.of(home, "etc", "hadoop"));
    }
    if (words.get(0).matches("(.*/)?bin/(hadoop|yarn|mapred)")) {
      directories.add(Path.of(words.get(0)).resolveSibling("../etc/hadoop"));
    }
    return directories;
  }

  @Override
  public List<String> command(Workspace workspace, PrivateSite site) {
    return fillIn(words, workspace, site);
  }

  static List<String> fillIn(List<String> words, Workspace workspace, PrivateSite site) {
    return words.stream()
        .map(word -> word.replace("{out}", workspace.argumentFor(workspace.output())))
        .map(word -> word.replace("{conf}", site.directory().toString()))
        .collect(Collectors.toList());
  }
}
