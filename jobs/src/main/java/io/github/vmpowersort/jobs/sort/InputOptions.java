package io.github.vmpowersort.jobs.sort;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.vmpowersort.formats.internal.LineEnds;
import io.github.vmpowersort.formats.internal.TextFile;
import io.github.vmpowersort.jobs.sort.csv.CsvLayout;
import io.github.vmpowersort.jobs.sort.csv.CsvSeparator;
import io.github.vmpowersort.jobs.sort.csv.CsvSurvey;
import io.github.vmpowersort.jobs.sort.csv.DecimalMark;
import java.io.IOException;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how to read the input, and the plan that they give for its files. */
final class InputOptions {
  @Option(
      names = {"-t", "--field-separator"},
      paramLabel = "SEP",
      description = "Fields lie between SEP, one byte or \\t or \\0, not before blanks.")
  private @Nullable String separator;

  @Option(
      names = {"-z", "--zero-terminated"},
      description = "Lines end in NUL, not in LF.")
  private boolean zeroTerminated;

  @Option(
      names = "--csv",
      description = "Read CSV: quoted fields may hold separators and line breaks.")
  private boolean csv;

  @Option(names = "--header", description = "Each file begins with a header. Write it first, once.")
  private boolean header;

  @Option(
      names = "--skip",
      paramLabel = "N",
      description = "With --header: leave out the first N lines of each file, such as a title.")
  private @Nullable Integer skip;

  @Option(
      names = "--decimal-mark",
      paramLabel = "MARK",
      description = "With --csv: point or comma, where the numbers do not show which.")
  private @Nullable DecimalMark decimalMark;

  /** Refuses options that do not go together. */
  void check() {
    if (csv && zeroTerminated) {
      throw new IllegalArgumentException("-z does not go with --csv");
    } else if (skip != null && (!header || skip < 0)) {
      throw new IllegalArgumentException("--skip takes a number from 0, and needs --header");
    } else if (decimalMark != null && !csv) {
      throw new IllegalArgumentException("--decimal-mark needs --csv");
    } else if (separator != null) {
      parseSeparator(separator);
    }
  }

  /**
   * Reads the top of the files, and writes into the settings all that it takes to read the rest.
   */
  SortPlan plan(List<FileStatus> files, OrderOptions order, Configuration settings)
      throws IOException {
    check();
    TextFile.maxLineBytes(settings); // Refuses a bad limit here, not in every map.
    SortPlan plan = new SortPlan(settings);
    plan.setCsv(csv);
    plan.setLineEnds(zeroTerminated ? LineEnds.NUL : LineEnds.LINE_FEED);
    if (header) {
      plan.expectHeader(skip == null ? 0 : skip);
    }
    if (separator != null) {
      plan.setSeparator(parseSeparator(separator));
    }
    if (!csv) {
      setKeys(plan, order, header ? Header.ofLines(files, settings) : null);
      return plan;
    }
    char between =
        separator != null
            ? (char) plan.separator()
            : CsvSeparator.detect(files, plan.skippedLines(), settings);
    CsvLayout layout = new CsvLayout(between, header, plan.skippedLines());
    layout.store(settings);
    CsvSurvey survey = new CsvSurvey(files, layout, settings);
    if (header && skip == null) {
      survey.refuseTitles();
    }
    setKeys(plan, order, header ? Header.ofRows(files, layout, settings) : null);
    survey.examine(plan.keys(), decimalMark);
    return plan;
  }

  private void setKeys(SortPlan plan, OrderOptions order, @Nullable Header columns) {
    if (columns != null) {
      plan.setHeader(columns.source());
    }
    plan.setKeys(order.definitions(header, columns));
  }

  private int parseSeparator(String text) {
    byte[] bytes = text.replace("\\t", "\t").replace("\\0", "\0").getBytes(UTF_8);
    if (bytes.length != 1) {
      throw new IllegalArgumentException("-t takes a single byte, not '" + text + "'");
    }
    if (csv && (bytes[0] == '"' || bytes[0] == '\n' || bytes[0] == '\r')) {
      throw new IllegalArgumentException("-t cannot be a quote or a line break with --csv");
    }
    return bytes[0];
  }
}
