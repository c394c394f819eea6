package io.github.vmpowersort.jobs.sort.csv;

import io.github.vmpowersort.formats.internal.InputFiles;
import java.io.IOException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;

/** Finds a CSV file's separator: spreadsheets write commas, semicolons or tabs, by locale. */
public final class CsvSeparator {
  private static final char[] CANDIDATES = {',', ';', '\t'};
  private static final int ROWS_TO_TRY = 100;
  private static final Comparator<CsvSeparator> BY_FIT =
      Comparator.comparing(CsvSeparator::isRegular)
          .thenComparingInt(CsvSeparator::agreeingRows)
          .thenComparingInt(trial -> trial.separators);

  private final char separator;

  /** How many rows have each number of cells, from two up. */
  private final Map<Integer, Integer> rowsByWidth = new HashMap<>();

  private int rows;
  private int separators;

  /** Tries a separator on the file's first rows. */
  private CsvSeparator(char separator, Path file, int skippedLines, Configuration settings)
      throws IOException {
    this.separator = separator;
    try (CsvRows table = new CsvLayout(separator, false, skippedLines).open(file, settings)) {
      for (; rows < ROWS_TO_TRY && table.nextFilled(); rows++) {
        separators += table.width() - 1;
        if (table.width() > 1) {
          rowsByWidth.merge(table.width(), 1, Integer::sum);
        }
      }
    } catch (InvalidCsvException e) {
      // Quotes out of place count against the separator. If it wins, the job reports them.
      rows++;
    }
  }

  /**
   * Returns the separator of the first file that has a row: the one it declares, or the one that
   * gives the most of its first rows the same number of cells.
   *
   * @throws IllegalArgumentException if two separators both give a regular table
   */
  public static char detect(List<FileStatus> files, int skippedLines, Configuration settings)
      throws IOException {
    for (FileStatus file : files) {
      int declared = CsvRows.declaredSeparator(file.getPath(), settings);
      if (declared >= 0) {
        return (char) declared;
      }
      CsvSeparator best = null;
      for (char candidate : CANDIDATES) {
        CsvSeparator trial = new CsvSeparator(candidate, file.getPath(), skippedLines, settings);
        if (best != null && best.isRegular() && trial.isRegular()) {
          throw new IllegalArgumentException(
              String.format(
                  "cannot tell whether %s or %s separate the cells of %s; choose with -t",
                  best.name(), trial.name(), InputFiles.nameOf(file.getPath())));
        }
        best = best == null || BY_FIT.compare(trial, best) > 0 ? trial : best;
      }
      if (best != null && best.rows > 0) {
        return best.separator;
      }
    }
    return CANDIDATES[0];
  }

  private int agreeingRows() {
    return rowsByWidth.values().stream().reduce(0, Math::max);
  }

  private boolean isRegular() {
    return rows > 0 && agreeingRows() == rows;
  }

  private String name() {
    return separator == ',' ? "commas" : separator == ';' ? "semicolons" : "tabs";
  }
}
