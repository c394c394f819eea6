package io.github.vmpowersort.jobs.runner;

import io.github.vmpowersort.formats.internal.InputFiles;
import io.github.vmpowersort.hadoop.PowersortCounter;
import io.github.vmpowersort.jobs.cli.PathArguments;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.conf.Configured;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapreduce.Counters;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.TaskCounter;
import org.apache.hadoop.mapreduce.lib.output.FileOutputFormat;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What the jobs' command lines share: paths, help and the summary. */
@Command(
    sortOptions = false,
    footer = "%nHadoop's generic options work too: -D NAME=VALUE, -conf FILE, -fs, -libjars.")
public abstract class JobTool extends Configured implements Callable<Integer> {

  @Option(names = "--reducers", paramLabel = "N", order = 100, description = "Write N part files.")
  private @Nullable Integer reducers;

  @Option(names = "--help", usageHelp = true, order = 101, description = "Show this help.")
  boolean help;

  @Parameters(
      paramLabel = "IN... OUT",
      hideParamSyntax = true,
      description = "Input files, directories or patterns, then a new directory for the output.")
  private List<String> paths = new ArrayList<>();

  /** Returns the configured job, not yet submitted. */
  protected abstract Job build(Configuration settings, List<Path> inputs, Path output)
      throws IOException;

  @Override
  public final Integer call() throws IOException, InterruptedException {
    return run(withReducers(getConf()), paths);
  }

  /** Does what the command line asks, and returns the exit status. It may change the settings. */
  protected int run(Configuration settings, List<String> arguments)
      throws IOException, InterruptedException {
    if (arguments.size() < 2) {
      throw new IllegalArgumentException("expected at least one input and an output: IN... OUT");
    }
    List<Path> inputs = new ArrayList<>();
    for (String argument : arguments) {
      inputs.add(PathArguments.parse(argument));
    }
    Path output = inputs.remove(inputs.size() - 1);
    return runAndReport(build(settings, inputs, output));
  }

  /** Runs the job, prints its summary, and returns the exit status. */
  protected static int runAndReport(Job job) throws IOException, InterruptedException {
    long start = System.nanoTime();
    JobRunner.run(job, System.err);
    System.out.println(job.getJobName() + ": " + summary(job, (System.nanoTime() - start) / 1e9));
    return ExitCode.OK;
  }

  private Configuration withReducers(Configuration given) {
    Configuration settings = new Configuration(given);
    if (reducers != null) {
      if (reducers < 1) {
        throw new IllegalArgumentException("--reducers must be at least 1, not " + reducers);
      }
      settings.setInt(Job.NUM_REDUCES, reducers);
    }
    return settings;
  }

  private static String summary(Job job, double seconds) throws IOException {
    Counters counters = job.getCounters();
    String sorting =
        counters.findCounter(PowersortCounter.COLLECTOR_TASKS).getValue() == 0
            ? "PowersortCollector did not run"
            : String.format(
                Locale.ROOT,
                "runs found %,d, spills %,d",
                counters.findCounter(PowersortCounter.RUNS_FOUND).getValue(),
                counters.findCounter(PowersortCounter.SPILLS).getValue());
    return String.format(
        Locale.ROOT,
        "records in %,d, records out %,d, %s, time %.1f s%noutput: %s",
        counters.findCounter(TaskCounter.MAP_INPUT_RECORDS).getValue(),
        counters.findCounter(TaskCounter.REDUCE_OUTPUT_RECORDS).getValue(),
        sorting,
        seconds,
        InputFiles.nameOf(FileOutputFormat.getOutputPath(job)));
  }
}
