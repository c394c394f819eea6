package io.github.vmpowersort.formats.internal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.GlobExpander;
import org.apache.hadoop.fs.GlobFilter;
import org.apache.hadoop.fs.Path;

/** Matches Hadoop's file patterns. Its own {@code globStatus} fails on a name with a colon. */
final class Patterns {
  private Patterns() {}

  static List<FileStatus> match(FileSystem fileSystem, Path pattern) throws IOException {
    List<FileStatus> matches = new ArrayList<>();
    // Braces may span directories, as in {a/b,c}, so they are expanded before the path is walked.
    for (String choice : GlobExpander.expand(pattern.toUri().getPath())) {
      matches.addAll(walk(fileSystem, new Path(null, null, choice)));
    }
    return matches;
  }

  private static List<FileStatus> walk(FileSystem fileSystem, Path pattern) throws IOException {
    if (fileSystem.exists(pattern)) {
      return List.of(fileSystem.getFileStatus(pattern));
    }
    List<FileStatus> matches = new ArrayList<>();
    if (pattern.isRoot()) {
      return matches;
    }
    String name = pattern.getName();
    GlobFilter filter = new GlobFilter(name);
    for (FileStatus parent : walk(fileSystem, pattern.getParent())) {
      if (!parent.isDirectory()) {
        continue;
      }
      Path child = new Path(parent.getPath(), new Path(null, null, name));
      if (filter.hasPattern() || name.contains("\\")) {
        matches.addAll(List.of(fileSystem.listStatus(parent.getPath(), filter)));
      } else if (fileSystem.exists(child)) {
        matches.add(fileSystem.getFileStatus(child));
      }
    }
    return matches;
  }
}
