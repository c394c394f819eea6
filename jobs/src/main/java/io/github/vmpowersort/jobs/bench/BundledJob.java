package io.github.vmpowersort.jobs.bench;

import io.github.vmpowersort.jobs.cli.CommandLines;
import io.github.vmpowersort.jobs.cli.GenericOptions;
import io.github.vmpowersort.jobs.sort.SortTool;
import io.github.vmpowersort.jobs.terasort.TeraSortTool;
import io.github.vmpowersort.jobs.wordcount.WordCountTool;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** The bundled jobs that {@code bench} can measure. */
enum BundledJob {
  SORT,
  WORDCOUNT,
  TERASORT;

  /** With these a job writes somewhere else than into the directory that it is given, or not. */
  private static final List<String> WITHOUT_OUTPUT = List.of("-o", "-c", "-C", "--help");

  /**
   * Returns the input paths among a job's own arguments.
   *
   * @throws IllegalArgumentException if the job would refuse them, or write no output to compare
   */
  List<String> inputsAmong(List<String> arguments) {
    Object tool =
        this == SORT
            ? new SortTool()
            : this == WORDCOUNT ? new WordCountTool() : new TeraSortTool();
    ParseResult parsed;
    try {
      CommandLine parser = CommandLines.of(tool);
      new GenericOptions().addTo(parser.getCommandSpec());
      parsed = parser.parseArgs(arguments.toArray(new String[0]));
    } catch (ParameterException e) {
      throw new IllegalArgumentException(this + ": " + e.getMessage(), e);
    }
    for (String option : WITHOUT_OUTPUT) {
      if (parsed.hasMatchedOption(option)) {
        throw new IllegalArgumentException(this + " " + option + " leaves no output to compare");
      }
    }
    return parsed.hasMatchedPositional(0) ? parsed.matchedPositional(0).stringValues() : List.of();
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
