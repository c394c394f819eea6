package io.github.vmpowersort.jobs.sort;

import io.github.vmpowersort.formats.internal.InputFiles;
import io.github.vmpowersort.jobs.cli.PathArguments;
import io.github.vmpowersort.jobs.runner.JobRunner;
import io.github.vmpowersort.jobs.runner.JobSetup;
import io.github.vmpowersort.jobs.runner.JobTool;
import io.github.vmpowersort.jobs.runner.Scratch;
import io.github.vmpowersort.jobs.runner.UserSettings;
import io.github.vmpowersort.jobs.sort.csv.CsvInputFormat;
import io.github.vmpowersort.jobs.sort.csv.RowStarts;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.lib.output.FileOutputFormat;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The {@code sort} job. */
@Command(
    name = "sort",
    preprocessor = GnuSyntax.class,
    header = "Sort lines or CSV rows, as LC_ALL=C sort -s does.",
    customSynopsis = {
      "vm-powersort sort [OPTION]... IN... OUT",
      "   or: vm-powersort sort [OPTION]... -o FILE [IN]...",
      "   or: vm-powersort sort [OPTION]... [IN]",
      "   or: vm-powersort sort [OPTION]... -c [IN]..."
    },
    description =
        "The part files in OUT, joined in order, are the result. IN is standard input if it is -"
            + " or left out, and OUT is standard output likewise.")
public final class SortTool extends JobTool {
  private static final String STANDARD_STREAM = "-";

  /**
   * Where the shell has sent the stream to a file, the last two are links to it, and it must not be
   * replaced.
   */
  private static final Set<String> STANDARD_OUTPUT =
      Set.of(STANDARD_STREAM, "/dev/stdout", "/dev/fd/1");

  @Mixin private final OrderOptions order = new OrderOptions();
  @Mixin private final InputOptions input = new InputOptions();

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
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Write one file, which appears when it is complete, and may be an input.")
  private @Nullable String outputFile;

  @Option(
      names = {"-c", "--check"},
      description = "Do not sort: name the first line that is out of order, and exit with 1.")
  private boolean check;

  @Option(names = "-C", description = "As -c, but print nothing. Also --check=quiet.")
  private boolean checkQuietly;

  @Option(
      names = {"-S", "--buffer-size"},
      paramLabel = "SIZE",
      converter = BufferSize.class,
      description = "Sort in this much memory, as 500M or 10%%. A bare number counts KB.")
  private @Nullable Long bufferBytes;

  @Option(
      names = {"-T", "--temporary-directory"},
      paramLabel = "DIR",
      description = "Keep intermediate data in DIR. May be repeated.")
  private List<String> temporaryDirectories = new ArrayList<>();

  @Option(names = "--parallel", paramLabel = "N", description = "Run at most N tasks at once.")
  private @Nullable Integer parallel;

  @Override
  protected int run(Configuration settings, List<String> paths)
      throws IOException, InterruptedException {
    input.check();
    boolean checks = check || checkQuietly;
    if (checks && (outputFile != null || (check && checkQuietly))) {
      throw new IllegalArgumentException("-c, -C and -o do not go together");
    }
    List<String> names = new ArrayList<>(paths);
    String output = outputFile;
    if (output == null) {
      output = checks || names.size() < 2 ? STANDARD_STREAM : names.remove(names.size() - 1);
    }
    if (names.isEmpty()) {
      names.add(STANDARD_STREAM);
    }
    try (Scratch scratch = new Scratch(settings, temporaryDirectories)) {
      if (checks) {
        return check(names, scratch, settings);
      }
      boolean toStream = STANDARD_OUTPUT.contains(output);
      if (!toStream && outputFile == null) {
        Path directory = PathArguments.parse(output);
        return runAndReport(
            build(settings, new ShellInputs(names, scratch, settings).paths(), directory));
      }
      JoinedOutput joined =
          toStream
              ? JoinedOutput.toStandardOutput()
              : JoinedOutput.toFile(PathArguments.parse(output), scratch, settings);
      // A site that compresses its jobs' output does not mean a pipe, or a file sorted in place.
      UserSettings.setDefault(settings, FileOutputFormat.COMPRESS, "false");
      Path parts = scratch.newPath("parts");
      JobRunner.run(
          build(settings, new ShellInputs(names, scratch, settings).paths(), parts), System.err);
      return joined.write(parts, settings);
    }
  }

  private int check(List<String> names, Scratch scratch, Configuration settings) {
    String disorder;
    try {
      ShellInputs inputs = new ShellInputs(names, scratch, settings);
      Job listing = JobSetup.withInputs("sort", settings, inputs.paths());
      var files = InputFiles.list(listing);
      SortPlan plan = input.plan(files, order, listing.getConfiguration());
      plan.setUnique(unique);
      disorder = new OrderCheck(inputs, listing.getConfiguration()).firstDisorder(files);
    } catch (IOException e) {
      // As in GNU sort, the status 1 of a check means only that the input is not sorted.
      throw new IllegalArgumentException(e);
    }
    if (disorder != null && !checkQuietly) {
      System.err.println("sort: " + disorder);
    }
    return disorder == null ? ExitCode.OK : ExitCode.SOFTWARE;
  }

  @Override
  protected Job build(Configuration settings, List<Path> inputs, Path output) throws IOException {
    JobSetup setup = new JobSetup("sort", settings, inputs, output);
    if (parallel != null) {
      if (parallel < 1) {
        throw new IllegalArgumentException("--parallel must be at least 1, not " + parallel);
      }
      setup.limitTasks(parallel);
    }
    if (bufferBytes != null) {
      setup.limitMemory(bufferBytes);
    }
    Job job = setup.job();
    SortPlan plan = input.plan(setup.files(), order, job.getConfiguration());
    plan.setUnique(unique);
    job.setMapOutputValueClass(Text.class);
    job.setInputFormatClass(plan.isCsv() ? CsvInputFormat.class : LineInputFormat.class);
    if (plan.isCsv()) {
      RowStarts.find(setup.files(), job.getConfiguration());
      job.setMapperClass(SortMappers.KeyedRows.class);
    } else if (plan.keys().equals(List.of(OrderOptions.WHOLE_LINE))) {
      job.setMapperClass(SortMappers.WholeLines.class);
      job.setMapOutputValueClass(NullWritable.class);
    } else {
      job.setMapperClass(SortMappers.KeyedLines.class);
    }
    job.setReducerClass(SortReducer.class);
    setup.scaleReducersToInput();
    return setup.finish();
  }
}
