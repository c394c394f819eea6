package io.github.vmpowersort.jobs.sort.csv;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.StringJoiner;
import java.util.TreeMap;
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
      StringJoiner noted = new StringJoiner(",");
      long next = spacing;
      while (rows.next()) {
        if (rows.offset() >= next) {
          noted.add(rows.offset() + ":" + rows.line());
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
    return settings.getTrimmedStrings(nameFor(path)).length > 0;
  }

  /** Opens the rows of data that belong to a split. */
  static CsvRows open(FileSplit split, Configuration settings) throws IOException {
    NavigableMap<Long, Long> lineByOffset = new TreeMap<>();
    for (String noted : settings.getTrimmedStrings(nameFor(split.getPath()))) {
      int colon = noted.indexOf(':');
      lineByOffset.put(
          Long.valueOf(noted.substring(0, colon)), Long.valueOf(noted.substring(colon + 1)));
    }
    Long next = lineByOffset.ceilingKey(split.getStart() + split.getLength());
    long to = next == null ? Long.MAX_VALUE : next;
    CsvLayout layout = CsvLayout.load(settings);
    if (split.getStart() == 0) {
      return layout.openData(split.getPath(), to, settings);
    }
    Map.Entry<Long, Long> first = lineByOffset.ceilingEntry(split.getStart());
    return first == null
        ? CsvRows.openAt(
            split.getPath(), split.getStart(), 0, split.getStart(), layout.separator, settings)
        : CsvRows.openAt(
            split.getPath(), first.getKey(), first.getValue(), to, layout.separator, settings);
  }
}
