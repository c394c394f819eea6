package io.github.vmpowersort.jobs.sort.csv;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.List;
import java.util.UUID;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapreduce.lib.input.FileSplit;

/**
 * The places at which a CSV file can be cut. Only a reader that starts at the top knows whether a
 * line break lies within quotes. So the client parses a large file once, and notes evenly spaced
 * rows. A map then reads from the first noted row in its split to the first in the next.
 */
public final class RowStarts {
  /** Bounds what the job's configuration carries. */
  private static final int MAX_NOTED_ROWS = 2048;

  private static final int MIN_SPACING = 4096;

  /** A file below this share of the input is left whole, as the other files keep maps busy. */
  private static final int SHARE_WORTH_CUTTING = 16;

  private RowStarts() {}

  /** Notes the rows of the large files in the settings, which must hold the {@link CsvLayout}. */
  public static void find(List<FileStatus> files, Configuration settings) throws IOException {
    long total = files.stream().mapToLong(FileStatus::getLen).sum();
    long spacing = Math.max(MIN_SPACING, total / MAX_NOTED_ROWS);
    for (FileStatus file : files) {
      if (file.getLen() > Math.max(spacing, total / SHARE_WORTH_CUTTING)) {
        note(file.getPath(), spacing, settings);
      }
    }
  }

  private static void note(Path path, long spacing, Configuration settings) throws IOException {
    try (CsvRows rows = CsvLayout.load(settings).openData(path, settings)) {
      if (!rows.canSplit()) {
        return;
      }
      StringBuilder noted = new StringBuilder();
      long next = spacing;
      while (rows.next()) {
        if (rows.offset() >= next) {
          noted.append(rows.offset()).append(':').append(rows.line()).append(',');
          next = rows.offset() + spacing;
        }
      }
      settings.set(nameFor(path), noted.toString());
    }
  }

  private static String nameFor(Path path) {
    return CsvLayout.PREFIX + "rows." + UUID.nameUUIDFromBytes(path.toString().getBytes(UTF_8));
  }

  static boolean canSplit(Path path, Configuration settings) {
    return !settings.get(nameFor(path), "").isEmpty();
  }

  /** Opens the rows of data that belong to a split. */
  static CsvRows open(FileSplit split, Configuration settings) throws IOException {
    String noted = settings.get(nameFor(split.getPath()), "");
    long to = new Row(noted, split.getStart() + split.getLength()).offset;
    CsvLayout layout = CsvLayout.load(settings);
    if (split.getStart() == 0) {
      return layout.openData(split.getPath(), to, settings);
    }
    Row first = new Row(noted, split.getStart());
    // A split in which no row was noted reads nothing.
    return first.offset == to
        ? CsvRows.openAt(
            split.getPath(), split.getStart(), 0, split.getStart(), layout.separator, settings)
        : CsvRows.openAt(split.getPath(), first.offset, first.line, to, layout.separator, settings);
  }

  /** The first noted row at or after an offset. If there is none, it lies beyond any file. */
  private static final class Row {
    private long offset = Long.MAX_VALUE;
    private long line;

    Row(String noted, long from) {
      for (int at = 0, comma; at < noted.length(); at = comma + 1) {
        int colon = noted.indexOf(':', at);
        comma = noted.indexOf(',', colon);
        long start = Long.parseLong(noted, at, colon, 10);
        if (start >= from) {
          offset = start;
          line = Long.parseLong(noted, colon + 1, comma, 10);
          return;
        }
      }
    }
  }
}
