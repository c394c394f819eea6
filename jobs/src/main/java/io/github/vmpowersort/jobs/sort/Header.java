package io.github.vmpowersort.jobs.sort;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.vmpowersort.formats.internal.InputFiles;
import io.github.vmpowersort.formats.internal.KeyField;
import io.github.vmpowersort.formats.internal.LineBatchReader;
import io.github.vmpowersort.formats.internal.RecordBatch;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.mapreduce.lib.input.FileSplit;
import org.jspecify.annotations.Nullable;

/** The first line or row of the input files, and the columns that it names. */
final class Header {
  private static final Pattern FLAGGED_NAME = Pattern.compile("(.*):([A-Za-z]*)", Pattern.DOTALL);

  private final String file;
  private final byte[] source;
  private final List<String> names = new ArrayList<>();

  /** The cells hold one character for each byte. */
  private Header(FileStatus file, byte[] source, List<String> cells) {
    this.file = InputFiles.nameOf(file.getPath());
    this.source = source;
    // Only the spelling of names depends on this guess; the output gets the bytes.
    boolean utf8 = Arrays.equals(source, new String(source, UTF_8).getBytes(UTF_8));
    Charset charset = utf8 ? UTF_8 : Charset.forName("windows-1252");
    for (String cell : cells) {
      names.add(new String(cell.getBytes(ISO_8859_1), charset).strip());
    }
  }

  /**
   * Returns the header that all files share, or null if all are empty.
   *
   * @throws IOException if two files name different columns, as their rows must not be mixed
   */
  static @Nullable Header read(List<FileStatus> files, boolean csv, Configuration settings)
      throws IOException {
    Header first = null;
    for (FileStatus file : files) {
      Header header = csv ? readRow(file, settings) : readLine(file, settings);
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

  private static @Nullable Header readRow(FileStatus file, Configuration settings)
      throws IOException {
    char separator = (char) new SortPlan(settings).separator();
    try (CsvRows rows = new CsvRows(file.getPath(), separator, settings)) {
      return rows.next() ? new Header(file, rows.source().copyBytes(), rows.cells()) : null;
    }
  }

  private static @Nullable Header readLine(FileStatus file, Configuration settings)
      throws IOException {
    try (LineBatchReader reader = new LineBatchReader()) {
      reader.open(new FileSplit(file.getPath(), 0, 1, new String[0]), settings);
      if (!reader.nextKeyValue()) {
        return null;
      }
      RecordBatch lines = reader.getCurrentValue();
      byte[] line = Arrays.copyOfRange(lines.bytes(), lines.start(0), lines.end(0));
      int separator = new SortPlan(settings).separator();
      String between =
          separator == SortPlan.BLANKS
              ? "(?<=[^ \t])(?=[ \t])"
              : Pattern.quote(Character.toString(separator));
      return new Header(file, line, List.of(new String(line, ISO_8859_1).split(between, -1)));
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
        && (!key.matches("[0-9.,bnr]*") || new KeyField(key).startField() >= names.size());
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
