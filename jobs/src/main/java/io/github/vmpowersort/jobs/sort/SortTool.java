package io.github.vmpowersort.jobs.sort;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.vmpowersort.formats.internal.KeyField;
import io.github.vmpowersort.formats.internal.TextFile;
import io.github.vmpowersort.jobs.records.BatchInputFormat;
import io.github.vmpowersort.jobs.runner.JobSetup;
import io.github.vmpowersort.jobs.runner.JobTool;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.Job;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The {@code sort} job. */
@Command(
    name = "sort",
    preprocessor = GnuSyntax.class,
    header = "Sort lines or CSV rows, as LC_ALL=C sort -s does.",
    description =
        "Sorts lines by their bytes. The part files, joined in order, are what LC_ALL=C sort -s"
            + " gives with the same flags.")
public final class SortTool extends JobTool {
  private static final String WHOLE_LINE = "1";

  @Option(
      names = {"-k", "--key"},
      paramLabel = "KEY",
      description = {
        "Sort by FIELD[.CHAR][bnr][,FIELD[.CHAR][bnr]], such as 3,3n. May be repeated.",
        "With --header also by COLUMN[:bnr], such as price:nr."
      })
  private List<String> keys = new ArrayList<>();

  @Option(
      names = {"-t", "--field-separator"},
      paramLabel = "SEP",
      description = "Fields lie between SEP, one byte or \\t or \\0, not before blanks.")
  private @Nullable String separator;

  @Option(
      names = {"-n", "--numeric-sort"},
      description = "Compare decimal numbers, in keys without flags of their own.")
  private boolean numeric;

  @Option(
      names = {"-r", "--reverse"},
      description = "Descend, in keys without flags of their own.")
  private boolean reverse;

  @Option(
      names = {"-u", "--unique"},
      description = "Keep only the first line with each key.")
  private boolean unique;

  @SuppressWarnings("UnusedVariable") // Accepted so that a GNU command line works as it is.
  @Option(
      names = {"-s", "--stable"},
      description = "Keep lines with equal keys in input order. Always on.")
  private boolean stable;

  @Option(
      names = "--csv",
      description = "Read CSV: quoted fields may hold separators and line breaks.")
  private boolean csv;

  @Option(names = "--header", description = "Each file begins with a header. Write it first, once.")
  private boolean header;

  @Override
  protected Job build(Configuration settings, List<Path> inputs, Path output) throws IOException {
    TextFile.maxLineBytes(settings); // Refuses a bad limit here, not in every map.
    JobSetup setup = new JobSetup("sort", settings, inputs, output);
    Job job = setup.job();
    SortPlan plan = new SortPlan(job.getConfiguration());
    if (separator != null) {
      plan.setSeparator(parseSeparator(separator));
    } else if (csv) {
      plan.setSeparator(CsvSeparator.detect(setup.files(), job.getConfiguration()));
    }
    Header columns = header ? Header.read(setup.files(), csv, job.getConfiguration()) : null;
    if (columns != null) {
      plan.setHeader(columns.source());
    }
    List<String> definitions = new ArrayList<>();
    for (String key : keys.isEmpty() ? List.of(WHOLE_LINE) : keys) {
      definitions.add(withGlobalFlags(resolve(key, columns)));
    }
    plan.setKeys(definitions);
    plan.setUnique(unique);

    job.setInputFormatClass(csv ? CsvInputFormat.class : BatchInputFormat.Lines.class);
    if (!csv && definitions.equals(List.of(WHOLE_LINE))) {
      job.setMapperClass(SortMappers.WholeLines.class);
      job.setMapOutputValueClass(NullWritable.class);
    } else {
      job.setMapperClass(csv ? SortMappers.KeyedRows.class : SortMappers.KeyedLines.class);
      job.setMapOutputValueClass(Text.class);
    }
    job.setReducerClass(SortReducer.class);
    setup.scaleReducersToInput();
    return setup.finish();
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

  /** Returns the key in GNU sort's form. */
  private String resolve(String key, @Nullable Header columns) {
    if (columns != null && (!KeyField.isDefinition(key) || columns.namesOnly(key))) {
      return columns.definitionOf(key);
    }
    if (KeyField.isDefinition(key) || key.matches("[0-9].*|")) {
      return key;
    }
    if (!header) {
      throw new IllegalArgumentException("invalid key '" + key + "': column names need --header");
    }
    // The input is empty, so there is neither a column to name nor a line to sort.
    return WHOLE_LINE;
  }

  /** As in GNU sort, a key with any flag of its own takes none from the command line. */
  private String withGlobalFlags(String definition) {
    return new KeyField(definition).hasFlags()
        ? definition
        : definition + (numeric ? "n" : "") + (reverse ? "r" : "");
  }
}
