package io.github.vmpowersort.jobs.sort;

import io.github.vmpowersort.formats.KeyFields;
import io.github.vmpowersort.formats.internal.KeyField;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how lines compare, and the keys that they amount to. */
final class OrderOptions {
  static final String WHOLE_LINE = "1";

  private static final Map<String, String> FLAG_BY_WORD =
      Map.of(
          "general-numeric",
          "g",
          "human-numeric",
          "h",
          "month",
          "M",
          "numeric",
          "n",
          "version",
          "V");

  @Option(
      names = {"-k", "--key"},
      paramLabel = "KEY",
      description = {
        "Sort by FIELD[.CHAR][FLAGS][,FIELD[.CHAR][FLAGS]], such as 3,3n. May be repeated.",
        "With --header also by COLUMN[:FLAGS], such as price:nr.",
        "FLAGS are any of bdfghiMnrV. A key with none takes those below."
      })
  private List<String> keys = new ArrayList<>();

  @Option(
      names = {"-b", "--ignore-leading-blanks"},
      description = "Skip the blanks that begin a field.")
  private boolean blanks;

  @Option(
      names = {"-d", "--dictionary-order"},
      description = "Compare only letters, digits and blanks.")
  private boolean dictionary;

  @Option(
      names = {"-f", "--ignore-case"},
      description = "Compare a to z as A to Z.")
  private boolean foldCase;

  @Option(
      names = {"-g", "--general-numeric-sort"},
      description = "Compare floating-point numbers, as 1e-5.")
  private boolean general;

  @Option(
      names = {"-h", "--human-numeric-sort"},
      description = "Compare sizes, as 2K and 1G.")
  private boolean human;

  @Option(
      names = {"-i", "--ignore-nonprinting"},
      description = "Compare only printable ASCII.")
  private boolean printable;

  @Option(
      names = {"-M", "--month-sort"},
      description = "Compare months, from JAN to DEC.")
  private boolean month;

  @Option(
      names = {"-n", "--numeric-sort"},
      description = "Compare decimal numbers.")
  private boolean numeric;

  @Option(
      names = {"-r", "--reverse"},
      description = "Descend.")
  private boolean reverse;

  @Option(
      names = {"-V", "--version-sort"},
      description = "Compare versions, as 1.9 and 1.10.")
  private boolean version;

  @Option(
      names = "--sort",
      paramLabel = "WORD",
      description = "One of general-numeric, human-numeric, month, numeric and version.")
  private List<String> words = new ArrayList<>();

  /**
   * Returns the keys as {@link KeyFields} takes them, each with all its flags.
   *
   * @param columns the header, or null if there is none or the input is empty
   */
  List<String> definitions(boolean wantsHeader, @Nullable Header columns) {
    String flags = flags();
    List<String> definitions = new ArrayList<>();
    for (String key : keys) {
      definitions.add(withFlags(resolve(key, wantsHeader, columns), flags));
    }
    return keys.isEmpty() ? List.of(withFlags(WHOLE_LINE, flags)) : definitions;
  }

  private String flags() {
    boolean[] chosen = {
      blanks, dictionary, foldCase, general, human, printable, month, numeric, reverse, version
    };
    StringBuilder flags = new StringBuilder();
    for (int i = 0; i < chosen.length; i++) {
      flags.append(chosen[i] ? KeyField.FLAGS.substring(i, i + 1) : "");
    }
    for (String word : words) {
      // GNU sort takes any start of a word, and these all differ in their first letter.
      flags.append(
          FLAG_BY_WORD.entrySet().stream()
              .filter(known -> !word.isEmpty() && known.getKey().startsWith(word))
              .findAny()
              .orElseThrow(
                  () -> new IllegalArgumentException("--sort=" + word + " is not supported"))
              .getValue());
    }
    return flags.toString();
  }

  /** Returns the key in GNU sort's form. */
  private static String resolve(String key, boolean wantsHeader, @Nullable Header columns) {
    if (columns != null && (!KeyField.isDefinition(key) || columns.namesOnly(key))) {
      return columns.definitionOf(key);
    }
    if (KeyField.isDefinition(key) || key.matches("[0-9].*|")) {
      return key;
    }
    if (!wantsHeader) {
      throw new IllegalArgumentException("invalid key '" + key + "': column names need --header");
    }
    // The input is empty, so there is neither a column to name nor a line to sort.
    return WHOLE_LINE;
  }

  /** As in GNU sort, a key with any flag of its own takes none from the command line. */
  private static String withFlags(String definition, String flags) {
    if (new KeyField(definition).hasFlags()) {
      return definition;
    }
    // The flag b holds only for the position that it follows, and -b is meant for both.
    String flagged = definition.replace(",", flags.contains("b") ? "b," : ",") + flags;
    new KeyField(flagged); // Refuses flags that do not go together here, not in every map.
    return flagged;
  }
}
