package io.github.vmpowersort.jobs;

import io.github.vmpowersort.formats.internal.InputFiles;
import io.github.vmpowersort.hadoop.PowersortCounter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.conf.Configured;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapreduce.Counters;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.TaskCounter;
import org.apache.hadoop.mapreduce.lib.output.FileOutputFormat;
import org.apache.hadoop.util.Tool;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;

/** What the jobs' command lines share: paths, help, one-line errors and the summary. */
@Command(
    sortOptions = false,
    footer = "%nHadoop's generic options work too: -D NAME=VALUE, -conf FILE, -fs, -libjars.")
abstract class JobTool extends Configured implements Tool {

  @Option(names = "--reducers", paramLabel = "N", order = 100, description = "Write N part files.")
  private @Nullable Integer reducers;

  @Option(names = "--help", usageHelp = true, order = 101, description = "Show this help.")
  private boolean help;

  @Parameters(
      paramLabel = "IN... OUT",
      hideParamSyntax = true,
      description = "Input files, directories or patterns, then a new directory for the output.")
  private List<String> paths = new ArrayList<>();

  /** Returns the configured job, not yet submitted. */
  abstract Job createJob(Configuration settings, List<Path> inputs, Path output) throws IOException;

  /** Returns the arguments in a form that picocli reads as the user meant them. */
  List<String> respell(String[] arguments) {
    return List.of(arguments);
  }

  @Override
  public final int run(String[] arguments) throws InterruptedException {
    CommandLine commandLine =
        new CommandLine(this).setExpandAtFiles(false).setOverwrittenOptionsAllowed(true);
    String name = commandLine.getCommandName();
    try {
      commandLine.parseArgs(respell(arguments).toArray(new String[0]));
      if (help) {
        commandLine.usage(System.out);
        return 0;
      }
      Job job = createJob();
      long start = System.nanoTime();
      JobRunner.run(job, System.err);
      System.out.println(name + ": " + summary(job, (System.nanoTime() - start) / 1e9));
      return 0;
    } catch (ParameterException e) {
      System.err.println(name + ": " + e.getMessage() + "; see '" + name + " --help'");
      return ExitCode.USAGE;
    } catch (IllegalArgumentException e) {
      System.err.println(name + ": " + Failures.describe(e));
      return ExitCode.USAGE;
    } catch (IOException e) {
      System.err.println(name + ": " + Failures.describe(e));
      return ExitCode.SOFTWARE;
    }
  }

  private Job createJob() throws IOException {
    if (paths.size() < 2) {
      throw new IllegalArgumentException("expected at least one input and an output: IN... OUT");
    }
    Configuration settings = new Configuration(getConf());
    if (reducers != null) {
      if (reducers < 1) {
        throw new IllegalArgumentException("--reducers must be at least 1, not " + reducers);
      }
      settings.setInt(Job.NUM_REDUCES, reducers);
    }
    List<Path> inputs = new ArrayList<>();
    for (String path : paths) {
      inputs.add(BundledJob.pathOf(path));
    }
    Path output = inputs.remove(inputs.size() - 1);
    return createJob(settings, inputs, output);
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
