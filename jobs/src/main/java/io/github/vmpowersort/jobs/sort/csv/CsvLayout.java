package io.github.vmpowersort.jobs.sort.csv;

import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.IOUtils;

/**
 * What all CSV files of a job share: the separator, and what stands above the first row of data.
 */
public final class CsvLayout {
  static final String PREFIX = "vmpowersort.internal.sort.csv.";

  final char separator;
  final boolean hasHeader;
  private final int skippedLines;

  public CsvLayout(char separator, boolean hasHeader, int skippedLines) {
    this.separator = separator;
    this.hasHeader = hasHeader;
    this.skippedLines = skippedLines;
  }

  /** Returns the layout that was stored. */
  public static CsvLayout load(Configuration settings) {
    return new CsvLayout(
        (char) settings.getInt(PREFIX + "separator", ','),
        settings.getBoolean(PREFIX + "header", false),
        settings.getInt(PREFIX + "skip", 0));
  }

  /** Passes the layout to the job's tasks. */
  public void store(Configuration settings) {
    settings.setInt(PREFIX + "separator", separator);
    settings.setBoolean(PREFIX + "header", hasHeader);
    settings.setInt(PREFIX + "skip", skippedLines);
  }

  /** Opens a file past the skipped lines. Its header is the next row that is not blank. */
  public CsvRows open(Path path, Configuration settings) throws IOException {
    return CsvRows.open(path, Long.MAX_VALUE, separator, skippedLines, settings);
  }

  /** Opens a file past its header, if it has one. */
  public CsvRows openData(Path path, Configuration settings) throws IOException {
    return openData(path, Long.MAX_VALUE, settings);
  }

  CsvRows openData(Path path, long to, Configuration settings) throws IOException {
    CsvRows rows = CsvRows.open(path, to, separator, skippedLines, settings);
    try {
      if (hasHeader) {
        rows.nextFilled();
      }
      return rows;
    } catch (IOException | RuntimeException e) {
      IOUtils.closeStream(rows);
      throw e;
    }
  }
}
