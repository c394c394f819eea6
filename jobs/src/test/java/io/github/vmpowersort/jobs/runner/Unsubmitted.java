package io.github.vmpowersort.jobs.runner;

import io.github.vmpowersort.jobs.cli.CommandLines;
import java.io.IOException;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapreduce.Job;

/** Builds a tool's job without running it, so that a test can read or change it. */
public final class Unsubmitted {
  private Unsubmitted() {}

  public static Job job(
      JobTool tool, Configuration settings, List<String> flags, List<Path> inputs, Path output)
      throws IOException {
    CommandLines.of(tool).parseArgs(flags.toArray(String[]::new));
    return tool.build(new Configuration(settings), inputs, output);
  }
}
