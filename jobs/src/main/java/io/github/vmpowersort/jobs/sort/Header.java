package io.github.vmpowersort.jobs.sort;

import io.github.vmpowersort.formats.internal.InputFiles;
import io.github.vmpowersort.formats.internal.KeyField;
import io.github.vmpowersort.jobs.cli.Spelling;
import io.github.vmpowersort.jobs.sort.csv.CsvLayout;
import io.github.vmpowersort.jobs.sort.csv.CsvRows;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.Text;
import org.jspecify.annotations.Nullable;

/** The first line or row of the input files that is not blank, and the columns that it names. */
final class Header {
  private static final Pattern FLAGGED_NAME = Pattern.compile("(.*):([A-Za-z]*)", Pattern.DOTALL);

  private final String file;
  private final byte[] source;
  private final List<String> names = new ArrayList<>();

  /** Reads a file's header, or returns null if the file has no text. */
  private interface Source {
    @Nullable Header read(Path file) throws IOException;
  }

  private Header(Path file, Text source, List<String> cells) {
    this.file = InputFiles.nameOf(file);
    this.source = source.copyBytes();
    cells.forEach(cell -> names.add(cell.strip()));
  }

  /** Returns the header that all CSV files share, or null if none has any text. */
  static @Nullable Header ofRows(List<FileStatus> files, CsvLayout layout, Configuration settings)
      throws IOException {
    return shared(files, file -> readRow(file, layout, settings));
  }

  /** Returns the header that all files of lines share, or null if none has any text. */
  static @Nullable Header ofLines(List<FileStatus> files, Configuration settings)
      throws IOException {
    return shared(files, file -> readLine(file, settings));
  }

  /** Throws if two files name different columns, as their rows must not be mixed. */
  private static @Nullable Header shared(List<FileStatus> files, Source source) throws IOException {
    Header first = null;
    for (FileStatus file : files) {
      Header header = source.read(file.getPath());
      if (first == null) {
        first = header;
      } else if (header != null && !header.names.equals(first.names)) {
        throw new IOException(
            String.format(
                "the header of %s, %s, differs from that of %s, %s",
                header.file, header.names, first.file, first.names));
      }
    }
    return first;
  }

  private static @Nullable Header readRow(Path file, CsvLayout layout, Configuration settings)
      throws IOException {
    try (CsvRows rows = layout.open(file, settings)) {
      if (!rows.nextFilled()) {
        return null;
      }
      Text source = new Text();
      rows.copySource(source);
      return new Header(file, source, rows.cells());
    }
  }

  private static @Nullable Header readLine(Path file, Configuration settings) throws IOException {
    try (LineCursor lines = new LineCursor(file, settings)) {
      if (!lines.toHeader()) {
        return null;
      }
      int separator = new SortPlan(settings).separator();
      String between =
          separator == SortPlan.BLANKS
              ? "(?<=[^ \t])(?=[ \t])"
              : Pattern.quote(Character.toString(separator));
      String line = Spelling.of(lines.text.getBytes(), 0, lines.text.getLength());
      return new Header(file, lines.text, List.of(line.split(between, -1)));
    }
  }

  /** The header as it was written. */
  byte[] source() {
    return source;
  }

  /**
   * Whether a key that looks like a field number, such as "1st" or "2013", can only mean a column.
   */
  boolean namesOnly(String key) {
    return names.contains(key)
        && (!key.matches("[1-9][0-9.,bnr]*") || new KeyField(key).startField() >= names.size());
  }

  /** Turns {@code COLUMN} or {@code COLUMN:FLAGS} into a key of that one field. */
  String definitionOf(String key) {
    Matcher flagged = FLAGGED_NAME.matcher(key);
    boolean hasFlags = flagged.matches() && columnsNamed(key).length == 0;
    String name = hasFlags ? flagged.group(1) : key;
    int[] columns = columnsNamed(name);
    if (columns.length == 0) {
      throw new IllegalArgumentException(
          "no column '" + name + "' in " + file + "; its columns are " + String.join(", ", names));
    }
    if (columns.length > 1) {
      throw new IllegalArgumentException(
          "columns " + Arrays.toString(columns) + " are all named '" + name + "'; give a number");
    }
    return columns[0] + (hasFlags ? flagged.group(2) : "") + "," + columns[0];
  }

  /** Returns the columns, from 1, with this name; failing that, with it in any case. */
  private int[] columnsNamed(String name) {
    int[] exact = columnsWhere(name.strip()::equals);
    return exact.length > 0 ? exact : columnsWhere(name.strip()::equalsIgnoreCase);
  }

  private int[] columnsWhere(Predicate<String> test) {
    return IntStream.rangeClosed(1, names.size())
        .filter(n -> test.test(names.get(n - 1)))
        .toArray();
  }
}
