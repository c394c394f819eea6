package io.github.vmpowersort.jobs;

import java.io.IOException;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapreduce.Job;

/**
 * The bundled jobs with their default options, for callers that run them without a command line.
 */
public enum BundledJob {
  SORT,
  WORDCOUNT,
  TERASORT;

  /**
   * Returns the job, ready for {@link JobRunner}. It uses the Powersort collector and shuffle,
   * unless {@code settings}, which is copied, names other classes.
   */
  public Job create(Configuration settings, List<Path> inputs, Path output) throws IOException {
    JobTool tool =
        this == SORT
            ? new SortTool()
            : this == WORDCOUNT ? new WordCountTool() : new TeraSortTool();
    return tool.createJob(settings, inputs, output);
  }

  /** Reads a path argument. Hadoop would take the start of {@code 12:30.log} for a URI's scheme. */
  public static Path pathOf(String argument) {
    if (argument.isEmpty()) {
      throw new IllegalArgumentException("a path is empty");
    }
    return argument.matches("[A-Za-z][\\w+.-]*:/.*")
        ? new Path(argument)
        : new Path(null, null, argument);
  }
}
