package io.github.vmpowersort.jobs.sort;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Stack;
import picocli.CommandLine.IParameterPreprocessor;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * Makes picocli read short options as GNU's programs do, by giving each option and each value a
 * word of its own. Left alone, picocli drops an attached value that is a blank or begins with '='.
 */
final class GnuSyntax implements IParameterPreprocessor {
  /** What Hadoop's {@code -fs} takes: an address, which has no path as an input file would. */
  private static final String FILE_SYSTEM = "local|[A-Za-z][\\w+.-]*:(//[^/]*)?/?|[\\w.-]+:\\d+";

  /** An option of picocli's whose value is optional would take the next word, an input, for it. */
  private static final Map<String, String> CHECKS =
      Map.of("--check=diagnose-first", "-c", "--check=quiet", "-C", "--check=silent", "-C");

  @Override
  @SuppressWarnings("JdkObsolete") // Picocli's interface has the stack.
  public boolean preprocess(
      Stack<String> arguments, CommandSpec command, ArgSpec none, Map<String, Object> info) {
    List<String> words = new ArrayList<>();
    while (!arguments.isEmpty() && !arguments.peek().equals("--")) {
      String spelled = spellOut(arguments.pop(), command);
      String argument = CHECKS.getOrDefault(spelled, spelled);
      OptionSpec option = command.optionsMap().get(argument);
      boolean foldsStably =
          argument.equals("-fs") && (arguments.isEmpty() || !arguments.peek().matches(FILE_SYSTEM));
      boolean needsValue;
      if (option != null && !foldsStably) {
        words.add(argument);
        needsValue = option.arity().min() > 0;
      } else {
        needsValue = splitCluster(argument, command, words);
      }
      if (needsValue && !arguments.isEmpty()) {
        words.add(arguments.pop());
      }
    }
    Collections.reverse(words);
    arguments.addAll(words);
    return false;
  }

  /** Completes a long option, such as {@code --rev}, if only one begins that way. */
  private static String spellOut(String argument, CommandSpec command) {
    String start = argument.split("=", 2)[0];
    if (!start.matches("--.+")) {
      return argument;
    }
    String[] names =
        command.optionsMap().keySet().stream()
            .filter(name -> name.startsWith(start))
            .toArray(String[]::new);
    return names.length == 1 ? names[0] + argument.substring(start.length()) : argument;
  }

  /** Adds the words of an argument such as {@code -nrk2}, and tells whether a value must follow. */
  private static boolean splitCluster(String argument, CommandSpec command, List<String> words) {
    if (!argument.matches("(?s)-[^-].*")) {
      words.add(argument);
      return false;
    }
    for (int i = 1; i < argument.length(); i++) {
      words.add("-" + argument.charAt(i));
      OptionSpec option = command.posixOptionsMap().get(argument.charAt(i));
      if (option == null) {
        break;
      }
      if (option.arity().min() > 0) {
        String value = argument.substring(i + 1);
        if (!value.isEmpty()) {
          words.add(value);
        }
        return value.isEmpty();
      }
    }
    return false;
  }
}
