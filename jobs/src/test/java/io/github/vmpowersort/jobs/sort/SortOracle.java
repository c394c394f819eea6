package io.github.vmpowersort.jobs.sort;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * GNU sort, from its description, in the plainest way: it shares no code with the job, and stands
 * in for GNU sort where that is missing. Lines have one character for each byte.
 *
 * @param separator the field separator, or empty for blanks
 * @param global the flags for keys that have none
 * @param end what ends a line
 */
record SortOracle(String separator, List<Key> keys, String global, boolean unique, char end) {
  /** A field and a character in it count from 1; zero leaves either out. */
  record Position(int field, int character, String flags) {
    Position with(String more) {
      return new Position(field, character, flags + more);
    }

    @Override
    public String toString() {
      return field + (character == 0 ? "" : "." + character) + flags;
    }
  }

  record Key(Position start, Position end) {}

  List<String> flags() {
    List<String> flags = new ArrayList<>();
    if (!separator.isEmpty()) {
      flags.addAll(List.of("-t", separator));
    }
    for (Key key : keys) {
      flags.add("-k" + key.start + (key.end.field == 0 ? "" : "," + key.end));
    }
    flags.add("-s" + global + (end == 0 ? "z" : "") + (unique ? "u" : ""));
    return flags;
  }

  String sort(List<String> lines) {
    Key wholeLine = new Key(new Position(1, 0, ""), new Position(0, 0, ""));
    Comparator<String> order =
        (keys.isEmpty() ? List.of(wholeLine) : keys)
            .stream().map(this::order).reduce(Comparator::thenComparing).orElseThrow();
    StringBuilder output = new StringBuilder();
    String previous = null;
    for (String line : lines.stream().sorted(order).toList()) {
      if (!unique || previous == null || order.compare(previous, line) != 0) {
        output.append(line).append(end);
      }
      previous = line;
    }
    return output.toString();
  }

  private Comparator<String> order(Key key) {
    String flags = key.start.flags + key.end.flags;
    String inherited = flags.isEmpty() ? global : "";
    Key flagged = new Key(key.start.with(inherited), key.end.with(inherited));
    Map<String, String> cuts = new HashMap<>();
    return Comparator.comparing(
        line -> cuts.computeIfAbsent(line, whole -> cut(whole, flagged)),
        OracleOrders.of(flags + inherited));
  }

  private String cut(String line, Key key) {
    String field =
        separator.isEmpty()
            ? "[ \t\n]*[^ \t\n]+|[ \t\n]+"
            : String.format("(?<![^%1$s])[^%1$s]*", Pattern.quote(separator));
    List<MatchResult> fields = Pattern.compile(field).matcher(line).results().toList();
    int from = index(line, fields, key.start, Math.max(0, key.start.character - 1));
    int to = line.length();
    if (key.end.character > 0) {
      to = index(line, fields, key.end, key.end.character);
    } else if (key.end.field > 0 && key.end.field <= fields.size()) {
      to = fields.get(key.end.field - 1).end();
    }
    return from < to ? line.substring(from, to) : "";
  }

  private static int index(String line, List<MatchResult> fields, Position position, int skip) {
    if (position.field > fields.size()) {
      return line.length();
    }
    String rest = line.substring(fields.get(position.field - 1).start());
    rest = position.flags.contains("b") ? rest.replaceFirst("^[ \t\n]+", "") : rest;
    return Math.min(line.length(), line.length() - rest.length() + skip);
  }
}
