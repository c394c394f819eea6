package io.github.vmpowersort.jobs.sort.csv;

import io.github.vmpowersort.formats.internal.InputFiles;
import io.github.vmpowersort.formats.internal.KeyField;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.Text;
import org.jspecify.annotations.Nullable;

/** Reads the first rows before the job starts, for what no single row can tell. */
public final class CsvSurvey {
  private static final int ROWS_FOR_WIDTH = 100;
  private static final int USUAL_ROWS = 1000;

  /** While a column's decimal mark is in doubt, it is worth reading on for this many rows. */
  private static final int ROWS_IF_IN_DOUBT = 100_000;

  private final List<FileStatus> files;
  private final CsvLayout layout;
  private final Configuration settings;

  public CsvSurvey(List<FileStatus> files, CsvLayout layout, Configuration settings) {
    this.files = files;
    this.layout = layout;
    this.settings = settings;
  }

  /** Throws if what would be a file's header is too narrow to name the columns below it. */
  public void refuseTitles() throws IOException {
    for (FileStatus file : files) {
      try (CsvRows rows = layout.open(file.getPath(), settings)) {
        if (rows.nextFilled()) {
          refuseTitle(rows);
        }
      }
    }
  }

  private static void refuseTitle(CsvRows rows) throws IOException {
    String place = rows.place();
    long line = rows.line();
    int width = rows.width();
    int filled = rows.filledWidth();
    // A spreadsheet pads a title with empty cells, and pandas leaves only the first name empty.
    boolean startsWithText = !rows.cells().get(0).isBlank();
    Map<Long, Integer> widthByLine = new LinkedHashMap<>();
    while (widthByLine.size() < ROWS_FOR_WIDTH && rows.nextFilled()) {
      widthByLine.put(rows.line(), rows.filledWidth());
    }
    List<Integer> widths = new ArrayList<>(widthByLine.values());
    Collections.sort(widths);
    int usual = widths.isEmpty() ? 0 : widths.get(widths.size() / 2);
    if (width < usual || (filled <= usual / 2 && startsWithText)) {
      widthByLine.values().removeIf(other -> other < usual);
      throw new IOException(
          String.format(
              "%s: this looks like a title, not a header, as it fills %s of %s columns;"
                  + " leave it out with --skip %s, or take it as the header with --skip %s",
              place, filled, usual, widthByLine.keySet().iterator().next() - 1, line - 1));
    }
  }

  /**
   * Checks that the keys' columns exist, and stores for {@link CsvKeys} how they write numbers.
   *
   * @param mark the user's choice, if any
   */
  public void examine(List<String> keys, @Nullable DecimalMark mark) throws IOException {
    Map<KeyField, NumberColumn> numbers = new LinkedHashMap<>();
    Map<Integer, NumberColumn> byIndex = new LinkedHashMap<>();
    int neededWidth = 0;
    for (String key : keys) {
      KeyField field = new KeyField(key);
      neededWidth = Math.max(neededWidth, field.startField() + 1);
      if (CsvKeys.isNumber(field)) {
        numbers.put(
            field, byIndex.computeIfAbsent(field.startField(), i -> new NumberColumn(i, mark)));
      }
    }
    requireWidth(neededWidth);
    learn(numbers);
    byIndex.values().forEach(column -> column.store(layout.separator, settings));
  }

  /** Reads until one row is wide enough, which as a rule is the first. */
  private void requireWidth(int needed) throws IOException {
    List<String> widest = List.of();
    Path widestFile = null;
    for (FileStatus file : files) {
      try (CsvRows rows = layout.open(file.getPath(), settings)) {
        while (widest.isEmpty() ? rows.nextFilled() : rows.next()) {
          if (rows.width() >= needed) {
            return;
          } else if (rows.width() > widest.size()) {
            widest = rows.cells();
            widestFile = file.getPath();
          }
        }
      }
    }
    if (widestFile != null) {
      throw new IllegalArgumentException(
          String.format(
              "no column %s in %s, which has %s: '%s'; if that is not right, give the separator with -t",
              needed, InputFiles.nameOf(widestFile), widest.size(), String.join("', '", widest)));
    }
  }

  private void learn(Map<KeyField, NumberColumn> numbers) throws IOException {
    Text cell = new Text();
    int seen = 0;
    for (int i = 0; i < files.size() && wantsMore(numbers, seen); i++) {
      try (CsvRows rows = layout.openData(files.get(i).getPath(), settings)) {
        for (; wantsMore(numbers, seen) && rows.next(); seen++) {
          for (Map.Entry<KeyField, NumberColumn> number : numbers.entrySet()) {
            CsvKeys.copyFirstCell(rows, number.getKey(), cell);
            number.getValue().learn(cell);
          }
        }
      }
    }
  }

  private static boolean wantsMore(Map<KeyField, NumberColumn> numbers, int seen) {
    boolean inDoubt = numbers.values().stream().anyMatch(NumberColumn::isInDoubt);
    return !numbers.isEmpty() && seen < (inDoubt ? ROWS_IF_IN_DOUBT : USUAL_ROWS);
  }
}
