package io.github.vmpowersort.formats.internal;

import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.PathFilter;
import org.apache.hadoop.mapreduce.JobContext;
import org.apache.hadoop.mapreduce.lib.input.FileInputFormat;
import org.apache.hadoop.mapreduce.security.TokenCache;
import org.jspecify.annotations.Nullable;

/**
 * Lists a job's input in a defined order: paths as given, and the members of a directory or a
 * pattern by name. Hadoop's own listing has whatever order the file system or its threads produce.
 */
public final class InputFiles {
  private final JobContext job;
  private final @Nullable PathFilter jobFilter;
  private final List<FileStatus> found = new ArrayList<>();

  private InputFiles(JobContext job) {
    this.job = job;
    this.jobFilter = FileInputFormat.getInputPathFilter(job);
  }

  /** Returns the files, and refuses a subdirectory that the job neither enters nor ignores. */
  public static List<FileStatus> list(JobContext job) throws IOException {
    List<FileStatus> files = listWithSubdirectories(job);
    for (FileStatus file : files) {
      if (file.isDirectory()) {
        throw new IOException(
            nameOf(file.getPath())
                + " is a directory within an input directory; to read it too, set "
                + FileInputFormat.INPUT_DIR_RECURSIVE
                + "=true");
      }
    }
    return files;
  }

  /** Returns the files, and the subdirectories that the job neither enters nor ignores. */
  public static List<FileStatus> listWithSubdirectories(JobContext job) throws IOException {
    Path[] inputs = FileInputFormat.getInputPaths(job);
    if (inputs.length == 0) {
      throw new IOException("the job has no input paths");
    }
    TokenCache.obtainTokensForNamenodes(job.getCredentials(), inputs, job.getConfiguration());
    InputFiles listing = new InputFiles(job);
    for (Path input : inputs) {
      listing.addInput(input);
    }
    return listing.found;
  }

  /** Returns the path as a user would type it. */
  public static String nameOf(Path path) {
    URI uri = path.toUri();
    return "file".equals(uri.getScheme()) ? uri.getPath() : path.toString();
  }

  private void addInput(Path input) throws IOException {
    FileSystem fileSystem = input.getFileSystem(job.getConfiguration());
    // A name that exists is meant literally, even if it looks hidden or like a pattern.
    List<FileStatus> matches =
        fileSystem.exists(input)
            ? List.of(fileSystem.getFileStatus(input))
            : visibleByName(Patterns.match(fileSystem, input));
    if (matches.isEmpty()) {
      throw new FileNotFoundException("input " + nameOf(input) + " does not exist");
    }
    for (FileStatus match : matches) {
      if (match.isDirectory()) {
        addMembers(fileSystem, match.getPath());
      } else if (jobFilter == null || jobFilter.accept(match.getPath())) {
        addFile(match);
      }
    }
  }

  private void addMembers(FileSystem fileSystem, Path directory) throws IOException {
    Configuration settings = job.getConfiguration();
    for (FileStatus member : visibleByName(List.of(fileSystem.listStatus(directory)))) {
      if (!member.isDirectory()) {
        addFile(member);
      } else if (FileInputFormat.getInputDirRecursive(job)) {
        addMembers(fileSystem, member.getPath());
      } else if (!settings.getBoolean(
          FileInputFormat.INPUT_DIR_NONRECURSIVE_IGNORE_SUBDIRS, false)) {
        found.add(member);
      }
    }
  }

  private void addFile(FileStatus file) throws IOException {
    URI uri = file.getPath().toUri();
    // A pipe reports no length, and so would pass for an empty file.
    if (file.getLen() == 0 && "file".equals(uri.getScheme()) && !new File(uri.getPath()).isFile()) {
      throw new IOException("input " + uri.getPath() + " is not a regular file");
    }
    found.add(file);
  }

  private List<FileStatus> visibleByName(List<FileStatus> entries) {
    List<FileStatus> visible = new ArrayList<>(entries);
    visible.removeIf(entry -> !isVisible(entry.getPath()));
    visible.sort(Comparator.comparing(entry -> entry.getPath().toString()));
    return visible;
  }

  private boolean isVisible(Path path) {
    String name = path.getName();
    return !name.startsWith("_")
        && !name.startsWith(".")
        && (jobFilter == null || jobFilter.accept(path));
  }
}
