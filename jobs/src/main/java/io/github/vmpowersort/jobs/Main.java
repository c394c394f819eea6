package io.github.vmpowersort.jobs;

import io.github.vmpowersort.jobs.bench.BenchTool;
import io.github.vmpowersort.jobs.cli.CommandLines;
import io.github.vmpowersort.jobs.cli.GenericOptions;
import io.github.vmpowersort.jobs.sort.SortTool;
import io.github.vmpowersort.jobs.terasort.TeraSortTool;
import io.github.vmpowersort.jobs.wordcount.WordCountTool;
import java.io.IOException;
import java.util.List;
import org.apache.hadoop.conf.Configurable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExecutionException;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.HelpCommand;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.RunLast;

/** The entry point of the jobs jar: runs the job that the first argument names. */
@Command(
    name = "vm-powersort",
    customSynopsis = "vm-powersort JOB [OPTION]... [ARGUMENT]...",
    commandListHeading = "%nJobs:%n",
    footer = "%n'vm-powersort JOB --help' describes a job.",
    subcommands = {
      SortTool.class,
      WordCountTool.class,
      TeraSortTool.class,
      BenchTool.class,
      HelpCommand.class
    })
public final class Main {
  private final GenericOptions generic = new GenericOptions();

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  private Main() {}

  /** Runs a job and exits: with 0 on success, 1 if the job failed, 2 for a bad command line. */
  public static void main(String[] arguments) {
    if (System.getProperty("log4j.configuration") == null
        && Main.class.getResource("/log4j.properties") == null) {
      System.setProperty("log4j.configuration", "io/github/vmpowersort/jobs/log4j.properties");
    }
    System.exit(run(arguments));
  }

  static int run(String... arguments) {
    Main main = new Main();
    CommandLine commandLine = CommandLines.of(main);
    main.generic.addTo(commandLine.getCommandSpec());
    try {
      return commandLine.setExecutionStrategy(main::execute).execute(arguments);
    } catch (OutOfMemoryError e) {
      System.err.println("vm-powersort: out of memory; raise -Xmx in HADOOP_CLIENT_OPTS");
      return ExitCode.SOFTWARE;
    }
  }

  private int execute(ParseResult parsed) {
    List<CommandLine> commands = parsed.asCommandLineList();
    CommandLine last = commands.get(commands.size() - 1);
    if (!parsed.hasSubcommand() && !help) {
      last.usage(System.err);
      return ExitCode.USAGE;
    }
    Object job = last.getCommand();
    if (job instanceof Configurable) {
      try {
        ((Configurable) job).setConf(generic.settings());
      } catch (IOException | RuntimeException e) {
        throw new ExecutionException(last, "cannot apply Hadoop's options", e);
      }
    }
    return new RunLast().execute(parsed);
  }
}
