package io.github.vmpowersort.jobs.bench;

import io.github.vmpowersort.jobs.cli.PathArguments;
import java.io.IOException;
import java.nio.file.Paths;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.apache.hadoop.conf.Configured;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.util.StringUtils.TraditionalBinaryPrefix;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.TypeConversionException;

/** The {@code bench} job's command line. */
@Command(
    name = "bench",
    header = "Compare stock Hadoop with VM Powersort. Needs no input.",
    sortOptions = false,
    description =
        "Runs jobs with stock Hadoop and with VM Powersort, checks that their outputs agree, and"
            + " compares what they took.",
    footer = "%nHadoop's generic options apply to every contender: -D NAME=VALUE, -conf FILE.")
public final class BenchTool extends Configured implements Callable<Integer> {
  private static final int DEFAULT_MEGABYTES = 64;

  @Option(
      names = "--job",
      split = ",",
      paramLabel = "JOB",
      description = "Any of sort, wordcount, terasort. Default: wordcount.")
  private Set<BundledJob> jobs = new LinkedHashSet<>(List.of(BundledJob.WORDCOUNT));

  @Option(
      names = "--of",
      split = ",",
      paramLabel = "NAME",
      description = {
        "Any of ${COMPLETION-CANDIDATES}; the first is the baseline.",
        "Default: stock,sorter,collector."
      })
  private Set<Contender> contenders =
      new LinkedHashSet<>(List.of(Contender.STOCK, Contender.SORTER, Contender.COLLECTOR));

  @Option(
      names = "--rounds",
      paramLabel = "N",
      description = "Runs of each contender. Default: ${DEFAULT-VALUE}.")
  private int rounds = 3;

  @Option(
      names = "--size",
      paramLabel = "BYTES",
      converter = SizeConverter.class,
      description = "Of the generated input, as 500m or 1g. Default: " + DEFAULT_MEGABYTES + "m.")
  private @Nullable Long size;

  @Option(
      names = "--run-length",
      paramLabel = "N",
      description = "Generate keys in sorted runs of N. Default: 1, which is random order.")
  private @Nullable Long runLength;

  @Option(
      names = "--report",
      paramLabel = "DIR",
      description = "Local directory for bench.html and bench.json. Default: ./bench-DATE-TIME.")
  private @Nullable String report;

  @Option(
      names = "--work",
      paramLabel = "DIR",
      description = "Where to keep data meanwhile. Default: /tmp, or your home on a cluster.")
  private @Nullable String work;

  @Option(names = "--help", usageHelp = true, description = "Show this help.")
  boolean help;

  @Parameters(paramLabel = "IN", description = "Your own files, in place of generated input.")
  private List<String> inputs = new ArrayList<>();

  @Override
  public Integer call() throws IOException, InterruptedException {
    checkOptions();
    ReportDirectory directory =
        new ReportDirectory(Paths.get(Objects.requireNonNullElseGet(report, BenchTool::datedName)));
    Map<String, String> environment = Environment.describe(getConf());
    List<Comparison> comparisons = compare();
    TextReport.print(comparisons, System.out);
    System.out.println("report: " + directory.write(environment, comparisons));
    return 0;
  }

  private void checkOptions() {
    String problem = null;
    if (jobs.isEmpty() || contenders.isEmpty()) {
      problem = "--job and --of need at least one name";
    } else if (rounds < 1) {
      problem = "--rounds must be at least 1, not " + rounds;
    } else if (runLength != null && runLength < 1) {
      problem = "--run-length must be at least 1, not " + runLength;
    } else if (!inputs.isEmpty() && (size != null || runLength != null)) {
      problem = "--size and --run-length shape generated input, and do not go with files";
    }
    if (problem != null) {
      throw new IllegalArgumentException(problem);
    }
  }

  private List<Comparison> compare() throws IOException, InterruptedException {
    List<Path> files = inputs.stream().map(PathArguments::parse).collect(Collectors.toList());
    List<Comparison> comparisons = new ArrayList<>();
    try (Workspace workspace =
        new Workspace(getConf(), work == null ? null : PathArguments.parse(work))) {
      Tournament tournament =
          new Tournament(workspace, workspace.runner(), List.copyOf(contenders), rounds);
      for (BundledJob job : jobs) {
        comparisons.add(
            files.isEmpty()
                ? tournament.onGeneratedInput(
                    job,
                    Objects.requireNonNullElse(size, (long) DEFAULT_MEGABYTES << 20),
                    Objects.requireNonNullElse(runLength, 1L))
                : tournament.onFiles(job, files, String.join(", ", inputs)));
      }
    }
    return comparisons;
  }

  private static String datedName() {
    return DateTimeFormatter.ofPattern("'bench-'yyyyMMdd-HHmmss")
        .format(ZonedDateTime.now(ZoneId.systemDefault()));
  }

  /** Sizes as Hadoop's settings take them, with or without a final B. */
  static final class SizeConverter implements CommandLine.ITypeConverter<Long> {
    @Override
    public Long convert(String text) {
      if (!text.matches("(?i)0*[1-9]\\d*[kmgt]?b?")) {
        throw new TypeConversionException("'" + text + "' is not a size such as 500m or 1g");
      }
      return TraditionalBinaryPrefix.string2long(text.replaceFirst("[bB]$", ""));
    }
  }
}
