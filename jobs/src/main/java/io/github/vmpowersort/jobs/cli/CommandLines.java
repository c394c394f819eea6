package io.github.vmpowersort.jobs.cli;

import picocli.CommandLine;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** Gives every command the same syntax, and the same way to fail: one line and an exit status. */
public final class CommandLines {
  private CommandLines() {}

  /** Returns the parser of a picocli command and its subcommands. */
  public static CommandLine of(Object command) {
    return new CommandLine(command)
        .setExpandAtFiles(false)
        .setOverwrittenOptionsAllowed(true)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setParameterExceptionHandler(CommandLines::refuse)
        .setExecutionExceptionHandler(CommandLines::fail);
  }

  private static int refuse(ParameterException mistake, String[] arguments) {
    CommandLine command = mistake.getCommandLine();
    String reason = mistake.getMessage();
    if (mistake instanceof UnmatchedArgumentException && !command.getSubcommands().isEmpty()) {
      UnmatchedArgumentException unmatched = (UnmatchedArgumentException) mistake;
      if (!unmatched.isUnknownOption()) {
        reason = "there is no job '" + unmatched.getUnmatched().get(0) + "'";
      }
    }
    String name = command.getCommandName();
    System.err.println(name + ": " + reason + "; see '" + name + " --help'");
    return ExitCode.USAGE;
  }

  private static int fail(Exception failure, CommandLine command, ParseResult parsed) {
    System.err.println(command.getCommandName() + ": " + Failures.describe(failure));
    return failure instanceof IllegalArgumentException ? ExitCode.USAGE : ExitCode.SOFTWARE;
  }
}
