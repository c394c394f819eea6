package io.github.vmpowersort.jobs.bench;

import io.github.vmpowersort.jobs.bench.output.OutputKind;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalLong;
import org.apache.hadoop.util.StringUtils.TraditionalBinaryPrefix;

/** One of our jobs with its own flags, on the user's files or on generated input. */
final class BundledWorkload implements Workload {
  /** Named as text, because that class depends on this package. */
  private static final String MAIN_CLASS = "io.github.vmpowersort.jobs.Main";

  private final BundledJob job;
  private final List<String> flags;
  private final List<String> files;
  private final String input;
  private final long size;
  private final OptionalLong runLength;

  private BundledWorkload(
      BundledJob job,
      List<String> flags,
      List<String> files,
      String input,
      long size,
      OptionalLong runLength) {
    this.job = job;
    this.flags = List.copyOf(flags);
    this.files = List.copyOf(files);
    this.input = input;
    this.size = size;
    this.runLength = runLength;
  }

  /** {@code flags} may name files too, and {@code input} describes them all. */
  static Workload onFiles(BundledJob job, List<String> flags, List<String> files, String input) {
    return new BundledWorkload(job, flags, files, input, 0, OptionalLong.empty());
  }

  static Workload generated(BundledJob job, List<String> flags, long size, long runLength) {
    String input =
        String.format(
            Locale.ROOT,
            "%s generated, %s",
            TraditionalBinaryPrefix.long2String(size, "B", 1),
            runLength == 1
                ? "in random order"
                : String.format(Locale.ROOT, "in sorted runs of %,d", runLength));
    return new BundledWorkload(job, flags, List.of(), input, size, OptionalLong.of(runLength));
  }

  @Override
  public String name() {
    return job.toString();
  }

  @Override
  public String commandText() {
    List<String> words = new ArrayList<>(List.of(name()));
    words.addAll(flags);
    return Workload.shellText(words);
  }

  @Override
  public String input() {
    return input;
  }

  @Override
  public OptionalLong runLength() {
    return runLength;
  }

  @Override
  public OutputKind outputKind() {
    // Under sort's options, different lines can have equal keys, and stock leaves their order open.
    if (job == BundledJob.SORT && flags.stream().anyMatch(flag -> flag.startsWith("-"))) {
      return OutputKind.ANY;
    }
    return job == BundledJob.TERASORT ? OutputKind.TERA_RECORDS : OutputKind.SORTED_TEXT;
  }

  @Override
  public void prepare(Workspace workspace) throws IOException {
    if (runLength.isPresent()) {
      System.err.println(job + ": writing " + input);
      try (OutputStream out = workspace.createInput()) {
        new InputGenerator(job, flags.contains("--csv"), size, runLength.getAsLong()).writeTo(out);
      }
    }
  }

  @Override
  public List<String> command(Workspace workspace, PrivateSite site) throws IOException {
    // The jobs adapt to the machine what only a site file sets, so the user's settings go by -conf.
    List<String> command =
        new JavaCommand(site).running(MAIN_CLASS, name(), "-conf", site.usersFile().toString());
    command.addAll(flags);
    command.addAll(
        runLength.isPresent() ? List.of(workspace.argumentFor(workspace.input())) : files);
    command.add(workspace.argumentFor(workspace.output()));
    return command;
  }
}
