package io.github.vmpowersort.jobs;

import io.github.vmpowersort.jobs.bench.BenchTool;
import java.io.File;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.util.Tool;
import org.apache.hadoop.util.ToolRunner;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ExitCode;

/** The entry point of the jobs jar: runs the job that the first argument names. */
public final class Main {
  private static final String USAGE =
      String.join(
          System.lineSeparator(),
          "Usage: vm-powersort JOB [OPTION]... [ARGUMENT]...",
          "",
          "  sort       Sort lines or CSV rows, as LC_ALL=C sort -s does.",
          "  wordcount  Count words.",
          "  terasort   Sort TeraGen's 100-byte records.",
          "  bench      Compare stock Hadoop with VM Powersort. Needs no input.",
          "",
          "'vm-powersort JOB --help' describes a job.");

  /** Hadoop's generic options. Each takes one value. */
  private static final Set<String> GENERIC_OPTIONS =
      Set.of("-D", "-conf", "-fs", "-jt", "-files", "-libjars", "-archives", "-tokenCacheFile");

  private Main() {}

  private static @Nullable Tool job(String name) {
    switch (name) {
      case "sort":
        return new SortTool();
      case "wordcount":
        return new WordCountTool();
      case "terasort":
        return new TeraSortTool();
      case "bench":
        return new BenchTool();
      default:
        return null;
    }
  }

  /** Runs a job and exits: with 0 on success, 1 if the job failed, 2 for a bad command line. */
  public static void main(String[] arguments) {
    if (System.getProperty("log4j.configuration") == null
        && Main.class.getResource("/log4j.properties") == null) {
      System.setProperty("log4j.configuration", "io/github/vmpowersort/jobs/log4j.properties");
    }
    System.exit(run(arguments));
  }

  static int run(String... arguments) {
    // Hadoop looks for its generic options only before all others; users put them anywhere.
    List<String> generic = new ArrayList<>();
    List<String> own = new ArrayList<>();
    for (int i = 0; i < arguments.length; i++) {
      String argument = arguments[i];
      if (own.contains("--")) {
        own.add(argument);
      } else if (GENERIC_OPTIONS.contains(argument)) {
        if (++i == arguments.length) {
          return refuse(argument + " needs a value");
        }
        generic.addAll(List.of(argument, arguments[i]));
      } else if (argument.startsWith("-D")) {
        generic.addAll(List.of("-D", argument.substring(2)));
      } else {
        own.add(argument);
      }
    }
    if (own.isEmpty() || Set.of("-h", "--help", "help").contains(own.get(0))) {
      PrintStream stream = own.isEmpty() ? System.err : System.out;
      stream.println(USAGE);
      return own.isEmpty() ? ExitCode.USAGE : 0;
    }
    String name = own.remove(0);
    Tool tool = job(name);
    if (tool == null) {
      return refuse("there is no job '" + name + "'; 'vm-powersort --help' lists the jobs");
    }
    return run(name, tool, generic, own);
  }

  private static int run(String name, Tool tool, List<String> generic, List<String> own) {
    for (int i = 0; i < generic.size(); i += 2) {
      String value = generic.get(i + 1);
      // Hadoop would pass over both of these mistakes in silence.
      if (generic.get(i).equals("-D") && value.indexOf('=') < 1) {
        return refuse("-D " + value + ": expected NAME=VALUE");
      }
      if (generic.get(i).equals("-conf") && !new File(value).isFile()) {
        return refuse("-conf " + value + ": no such file");
      }
    }
    // The "--" keeps Hadoop's parser, which drops it, away from the job's own options.
    List<String> arguments = new ArrayList<>(generic);
    arguments.add("--");
    arguments.addAll(own);
    try {
      return ToolRunner.run(new Configuration(), tool, arguments.toArray(new String[0]));
    } catch (Exception e) {
      System.err.println(name + ": " + Failures.describe(e));
      return ExitCode.SOFTWARE;
    }
  }

  private static int refuse(String reason) {
    System.err.println("vm-powersort: " + reason);
    return ExitCode.USAGE;
  }
}
