package io.github.vmpowersort.internal.keys;

import io.github.vmpowersort.internal.guess.Column;
import java.util.ArrayList;
import java.util.List;
import java.util.StringTokenizer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One {@code -k} of a {@code KeyFieldBasedComparator}: whole columns of a {@code Text} key. */
final class ColumnRange {
  private static final Pattern KEY = Pattern.compile("-k(\\d{1,9})[nr]*(?:,(\\d{1,9})[nr]*)?");
  private static final Pattern FOR_ALL_KEYS = Pattern.compile("-n|-r|-nr");

  /** As the last column: the range takes the rest of the key. */
  private static final int OPEN = 0;

  final boolean numeric;
  final boolean reversed;
  private final Column first;

  /** Negative if the range is open. */
  private final int furtherColumns;

  /** Columns count from 1. */
  private ColumnRange(byte separator, int firstColumn, int lastColumn, String flags) {
    first = new Column(separator, firstColumn - 1);
    furtherColumns = lastColumn - firstColumn;
    numeric = flags.contains("n");
    reversed = flags.contains("r");
  }

  /** Empty unless all of the options are plainly about whole columns. */
  static List<ColumnRange> parse(String options, byte separator) {
    List<String> keys = new ArrayList<>();
    StringBuilder sharedFlags = new StringBuilder();
    for (StringTokenizer words = new StringTokenizer(options); words.hasMoreTokens(); ) {
      String word = words.nextToken();
      if (FOR_ALL_KEYS.matcher(word).matches()) {
        sharedFlags.append(word);
      } else {
        keys.add(word.equals("-k") && words.hasMoreTokens() ? word + words.nextToken() : word);
      }
    }
    List<ColumnRange> ranges = new ArrayList<>();
    for (String key : keys.isEmpty() ? List.of("-k1") : keys) {
      Matcher parts = KEY.matcher(key);
      if (!parts.matches()) {
        return List.of();
      }
      int from = Integer.parseInt(parts.group(1));
      int to = parts.group(2) == null ? OPEN : Integer.parseInt(parts.group(2));
      if (from == 0 || (to != OPEN && to < from)) {
        return List.of();
      }
      boolean hasFlags = key.contains("n") || key.contains("r");
      ranges.add(new ColumnRange(separator, from, to, hasFlags ? key : sharedFlags.toString()));
    }
    return ranges;
  }

  /** Where it starts in the key {@code [from, to)}, or {@code to} if the key is too short. */
  int start(byte[] bytes, int from, int to) {
    return first.start(bytes, from, to);
  }

  int end(byte[] bytes, int start, int to) {
    int end = furtherColumns < 0 ? to : first.end(bytes, start, to);
    for (int left = furtherColumns; left > 0 && end < to; left--) {
      end = first.end(bytes, end + 1, to);
    }
    return end;
  }
}
