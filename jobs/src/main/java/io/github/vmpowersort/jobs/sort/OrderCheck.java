package io.github.vmpowersort.jobs.sort;

import io.github.vmpowersort.formats.KeyFields;
import io.github.vmpowersort.jobs.cli.Spelling;
import io.github.vmpowersort.jobs.sort.csv.CsvKeys;
import io.github.vmpowersort.jobs.sort.csv.CsvLayout;
import io.github.vmpowersort.jobs.sort.csv.CsvRows;
import java.io.IOException;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.Text;
import org.jspecify.annotations.Nullable;

/** {@code sort -c}: reads the files in the client, one after the other, with the job's own keys. */
final class OrderCheck {
  private final ShellInputs inputs;
  private final Configuration settings;
  private final SortPlan plan;
  private final boolean strict;
  private final boolean csv;
  private final Text key = new Text();
  private @Nullable Text previous;

  /** The settings must hold the {@link SortPlan}. */
  OrderCheck(ShellInputs inputs, Configuration settings) {
    this.inputs = inputs;
    this.settings = settings;
    plan = new SortPlan(settings);
    strict = plan.isUnique();
    csv = plan.isCsv();
  }

  /** Describes the first line that is out of order, as GNU sort does, or returns null. */
  @Nullable String firstDisorder(List<FileStatus> files) throws IOException {
    for (FileStatus file : files) {
      String disorder = csv ? checkRows(file.getPath()) : checkLines(file.getPath());
      if (disorder != null) {
        return inputs.nameOf(file.getPath()) + ":" + disorder;
      }
    }
    return null;
  }

  private @Nullable String checkLines(Path file) throws IOException {
    KeyFields fields = plan.keyFields();
    try (LineCursor lines = new LineCursor(file, settings)) {
      if (plan.wantsHeader()) {
        lines.toHeader();
      }
      while (lines.next()) {
        fields.encode(lines.text.getBytes(), 0, lines.text.getLength(), key);
        if (!keyFollows()) {
          return describe(lines.number(), lines.text);
        }
      }
    }
    return null;
  }

  private @Nullable String checkRows(Path file) throws IOException {
    CsvKeys keys = plan.csvKeys();
    try (CsvRows rows = CsvLayout.load(settings).openData(file, settings)) {
      while (rows.next()) {
        keys.encode(rows, key);
        if (!keyFollows()) {
          Text source = new Text();
          rows.copySource(source);
          return describe(rows.line(), source);
        }
      }
    }
    return null;
  }

  private boolean keyFollows() {
    if (previous == null) {
      previous = new Text(key);
      return true;
    }
    int order = key.compareTo(previous);
    previous.set(key);
    boolean mayTie = !strict || (csv && CsvKeys.lacksANumber(key.getBytes(), key.getLength()));
    return order > 0 || (order == 0 && mayTie);
  }

  private static String describe(long number, Text line) {
    return number + ": disorder: " + Spelling.of(line.getBytes(), 0, line.getLength());
  }
}
