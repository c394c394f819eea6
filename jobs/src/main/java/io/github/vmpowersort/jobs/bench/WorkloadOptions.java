package io.github.vmpowersort.jobs.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.apache.hadoop.util.StringUtils.TraditionalBinaryPrefix;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import picocli.CommandLine.TypeConversionException;

/** The options that say what {@code bench} runs. */
final class WorkloadOptions {
  private static final int DEFAULT_MEGABYTES = 64;

  @Spec(Spec.Target.MIXEE)
  @SuppressWarnings("NullAway.Init") // Picocli sets it.
  private CommandSpec command;

  @Option(names = "--jar", paramLabel = "JAR", description = "Run your jar, as hadoop jar would.")
  private @Nullable Path jar;

  @Option(
      names = "--class",
      paramLabel = "MAIN",
      description = "The jar's main class. Default: the one in its manifest.")
  private @Nullable String mainClass;

  @Option(
      names = "--job",
      split = ",",
      paramLabel = "JOB",
      description = "Any of sort, wordcount, terasort. Default: wordcount.")
  private @Nullable Set<BundledJob> jobs;

  @Option(
      names = "--size",
      paramLabel = "BYTES",
      converter = SizeConverter.class,
      description = "Of the generated input, as 500m or 1g. Default: " + DEFAULT_MEGABYTES + "m.")
  private @Nullable Long size;

  @Option(
      names = "--run-length",
      split = ",",
      paramLabel = "N",
      description =
          "Generate keys in sorted runs of N. Several draw a chart of time against run length."
              + " Default: 1, which is random order.")
  private @Nullable SortedSet<Long> runLengths;

  @Parameters(paramLabel = "IN", description = "Your own files, in place of generated input.")
  private List<String> words = new ArrayList<>();

  boolean hasSeveralRunLengths() {
    return runLengths != null && runLengths.size() > 1;
  }

  /** Returns at least one workload, or throws {@link IllegalArgumentException}. */
  List<Workload> plan() throws IOException {
    // Picocli joins the words on both sides of the first "--".
    List<String> arguments = command.commandLine().getParseResult().expandedArgs();
    int passedOn = arguments.contains("--") ? arguments.size() - arguments.indexOf("--") - 1 : 0;
    List<String> files = words.subList(0, words.size() - passedOn);
    List<String> rest = words.subList(files.size(), words.size());
    require(jar != null || mainClass == null, "--class needs --jar");
    if (jar == null && (jobs != null || rest.isEmpty() || rest.get(0).startsWith("-"))) {
      return bundled(files, rest);
    }
    require(
        files.isEmpty() && jobs == null && size == null && runLengths == null,
        "IN, --job, --size and --run-length are for the bundled jobs; all that your own job needs"
            + " goes after --");
    return List.of(jar == null ? new CommandWorkload(rest) : new JarWorkload(jar, mainClass, rest));
  }

  private List<Workload> bundled(List<String> files, List<String> flags) {
    Set<BundledJob> chosen = Objects.requireNonNullElse(jobs, Set.of(BundledJob.WORDCOUNT));
    SortedSet<Long> lengths =
        Objects.requireNonNullElse(runLengths, new TreeSet<>(Collections.singleton(1L)));
    require(!chosen.isEmpty() && !lengths.isEmpty(), "--job and --run-length need a value");
    require(lengths.first() >= 1, "--run-length must be at least 1, not " + lengths.first());
    List<Workload> plan = new ArrayList<>();
    for (BundledJob job : chosen) {
      List<String> inputs = new ArrayList<>(job.inputsAmong(flags));
      inputs.addAll(files);
      if (inputs.isEmpty()) {
        long bytes = Objects.requireNonNullElse(size, (long) DEFAULT_MEGABYTES << 20);
        lengths.forEach(length -> plan.add(BundledWorkload.generated(job, flags, bytes, length)));
      } else {
        require(
            size == null && runLengths == null,
            "--size and --run-length shape generated input, and do not go with files");
        plan.add(BundledWorkload.onFiles(job, flags, files, String.join(", ", inputs)));
      }
    }
    return plan;
  }

  private static void require(boolean condition, String problem) {
    if (!condition) {
      throw new IllegalArgumentException(problem);
    }
  }

  /** Sizes as Hadoop's settings take them, with or without a final B. */
  static final class SizeConverter implements ITypeConverter<Long> {
    @Override
    public Long convert(String text) {
      if (!text.matches("(?i)0*[1-9]\\d*[kmgt]?b?")) {
        throw new TypeConversionException("'" + text + "' is not a size such as 500m or 1g");
      }
      return TraditionalBinaryPrefix.string2long(text.replaceFirst("[bB]$", ""));
    }
  }
}
