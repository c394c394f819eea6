package io.github.vmpowersort.benchmarks;

import io.github.vmpowersort.benchmarks.external.ExternalCommand;
import io.github.vmpowersort.benchmarks.mapside.MapSideCommand;
import io.github.vmpowersort.benchmarks.mapside.RunLengthCommand;
import io.github.vmpowersort.benchmarks.paper.PaperCommand;
import io.github.vmpowersort.benchmarks.reduceside.ReduceSideCommand;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/**
 * The entry point behind {@code scripts/vm-powersort mapside}, {@code runlength}, {@code
 * reduceside}, {@code external} and {@code paper}.
 */
@Command(
    name = "vm-powersort",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    subcommands = {
      MapSideCommand.class,
      RunLengthCommand.class,
      ReduceSideCommand.class,
      ExternalCommand.class,
      PaperCommand.class
    })
public final class Benchmarks {
  private Benchmarks() {}

  public static void main(String[] arguments) {
    System.setProperty("java.awt.headless", "true");
    System.exit(commandLine().execute(arguments));
  }

  static CommandLine commandLine() {
    return new CommandLine(new Benchmarks())
        .setAllowOptionsAsOptionParameters(true) // As in -J-Dname=value.
        .setParameterExceptionHandler(
            (failure, arguments) -> {
              failure.getCommandLine().getErr().println(failure.getMessage());
              return CommandLine.ExitCode.USAGE;
            });
  }
}
