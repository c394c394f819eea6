package io.github.vmpowersort.jobs.bench.output;

import java.io.IOException;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.MapFile;
import org.jspecify.annotations.Nullable;

/**
 * A summary of all that one run wrote. Files whose names differ only in a task's number are one
 * {@link Dataset}; a record that moves to another directory or named output is a difference.
 */
public final class OutputDigest {
  /** As in part-r-00000, errors-m-00012.avro, part-00000 and Hive's 000000_0. */
  private static final Pattern TASK_NUMBER = Pattern.compile("(?<=-)\\d{5,}\\b.*|^\\d{6}_\\d+.*");

  private final Map<String, Dataset> datasets = new TreeMap<>();
  private final FileSystem fileSystem;
  private final Configuration settings;
  private final OutputKind kind;
  private @Nullable String unreadable;

  /** Reads {@code output}, which may be a file, a directory or absent. */
  public OutputDigest(Path output, OutputKind kind, Configuration settings) throws IOException {
    this.fileSystem = output.getFileSystem(settings);
    this.settings = settings;
    this.kind = kind;
    if (fileSystem.exists(output)) {
      add(fileSystem.getFileStatus(output), "{out}");
    }
  }

  private void add(FileStatus entry, String name) throws IOException {
    if (!entry.isDirectory()) {
      addFile(entry, name);
      return;
    }
    // Hadoop's own readers pass over such names, which hold markers, checksums and logs.
    FileStatus[] children =
        fileSystem.listStatus(entry.getPath(), child -> !child.getName().matches("(?s)[_.].*"));
    Arrays.sort(children);
    for (FileStatus child : children) {
      if (!isMapFileIndex(child.getPath())) {
        String childName = TASK_NUMBER.matcher(child.getPath().getName()).replaceFirst("*");
        add(child, name + "/" + childName);
      }
    }
  }

  /** An index holds offsets into the data beside it, which change with compression. */
  private boolean isMapFileIndex(Path file) throws IOException {
    return file.getName().equals(MapFile.INDEX_FILE_NAME)
        && TASK_NUMBER.matcher(file.getParent().getName()).find()
        && fileSystem.exists(new Path(file.getParent(), MapFile.DATA_FILE_NAME));
  }

  private void addFile(FileStatus file, String name) {
    try {
      datasets.computeIfAbsent(name, key -> new Dataset(key, kind)).add(fileSystem, file, settings);
    } catch (IOException | RuntimeException | LinkageError e) {
      // A codec that only the job has, or a damaged file, must not cost the user the timings.
      unreadable = name + " cannot be read (" + e + ")";
    }
  }

  /** Tells how this output compares with that of the baseline. */
  public Agreement compareTo(OutputDigest baseline) {
    if (datasets.isEmpty() && baseline.datasets.isEmpty()) {
      return Agreement.unknown("nothing was written to {out}");
    }
    String problem = unreadable == null ? baseline.unreadable : unreadable;
    if (problem != null) {
      return kind == OutputKind.ANY ? Agreement.unknown(problem) : Agreement.different(problem);
    }
    Agreement agreement = Agreement.EQUAL;
    for (String name : baseline.datasets.keySet()) {
      if (!datasets.containsKey(name)) {
        agreement = agreement.and(Agreement.different(name + " is missing"));
      }
    }
    for (Map.Entry<String, Dataset> own : datasets.entrySet()) {
      Dataset expected = baseline.datasets.get(own.getKey());
      agreement =
          agreement.and(
              expected == null
                  ? Agreement.different(own.getKey() + " is extra")
                  : own.getValue().compareTo(expected));
    }
    return agreement;
  }
}
