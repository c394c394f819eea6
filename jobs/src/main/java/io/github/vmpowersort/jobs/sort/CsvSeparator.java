package io.github.vmpowersort.jobs.sort;

import io.github.vmpowersort.formats.internal.InputFiles;
import java.io.IOException;
import java.util.IntSummaryStatistics;
import java.util.List;
import org.apache.commons.csv.CSVException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;

/** Finds a CSV file's separator: spreadsheets write commas, semicolons or tabs, by locale. */
final class CsvSeparator {
  private static final char[] CANDIDATES = {',', ';', '\t'};
  private static final int ROWS_TO_TRY = 100;

  private final char separator;
  private final IntSummaryStatistics separatorsPerRow = new IntSummaryStatistics();
  private final int declared;

  /** Tries a separator on the file's first rows. */
  private CsvSeparator(char separator, FileStatus file, Configuration settings) throws IOException {
    this.separator = separator;
    try (CsvRows rows = new CsvRows(file.getPath(), separator, settings)) {
      try {
        for (int row = 0; row < ROWS_TO_TRY && rows.next(); row++) {
          if (rows.source().getLength() > 0) {
            separatorsPerRow.accept(rows.cells().size() - 1);
          }
        }
      } catch (CSVException e) {
        // Quotes out of place count against the separator. If it wins, the job reports them.
        separatorsPerRow.accept(0);
      }
      declared = rows.declaredSeparator();
    }
  }

  /**
   * Returns the separator of the first file that has a row: the one it declares, or the one that
   * gives all of its first rows the same number of cells, or else the one that is most frequent.
   *
   * @throws IllegalArgumentException if two separators both give a regular table
   */
  static int detect(List<FileStatus> files, Configuration settings) throws IOException {
    for (FileStatus file : files) {
      CsvSeparator best = null;
      for (char candidate : CANDIDATES) {
        CsvSeparator trial = new CsvSeparator(candidate, file, settings);
        if (trial.declared >= 0) {
          return trial.declared;
        }
        if (best != null && best.isRegular() && trial.isRegular()) {
          throw new IllegalArgumentException(
              String.format(
                  "cannot tell whether %s or %s separate the cells of %s; choose with -t",
                  best.name(), trial.name(), InputFiles.nameOf(file.getPath())));
        }
        best = best == null || trial.score() > best.score() ? trial : best;
      }
      if (best != null && best.separatorsPerRow.getCount() > 0) {
        return best.separator;
      }
    }
    return CANDIDATES[0];
  }

  private boolean isRegular() {
    return separatorsPerRow.getMin() > 0 && separatorsPerRow.getMin() == separatorsPerRow.getMax();
  }

  private long score() {
    return isRegular() ? Long.MAX_VALUE : separatorsPerRow.getSum();
  }

  private String name() {
    return separator == ',' ? "commas" : separator == ';' ? "semicolons" : "tabs";
  }
}
