package io.github.vmpowersort.frameworks;

import com.sun.management.OperatingSystemMXBean;
import io.github.vmpowersort.frameworks.jobs.RealJob;
import io.github.vmpowersort.hadoop.PowersortJobs;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import jdk.jfr.Recording;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileUtil;

/** Runs a whole job in a JVM of its own, so that neither sort warms up the other's. */
record JobJvm(RealJob job, Path input, List<String> jvmOptions) {
  record Result(double wallSeconds, double cpuSeconds, double sortShare, long digest) {}

  private static final String OUTPUT = "output";
  private static final String TIMES = "times";
  private static final String SAMPLES = "samples.jfr";
  private static final Duration SAMPLING_PERIOD = Duration.ofMillis(10);

  Result measure(boolean ours) throws IOException, InterruptedException {
    Path scratch = Files.createDirectory(input.resolveSibling("run"));
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.add("-Xmx1g");
    command.addAll(jvmOptions);
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), JobJvm.class.getName()));
    command.addAll(List.of(job.name(), "" + ours, input.toString()));
    try {
      // Some of the jobs leave files in their working directory, and some print their progress.
      Process child =
          new ProcessBuilder(command)
              .directory(scratch.toFile())
              .redirectOutput(Redirect.DISCARD)
              .redirectError(Redirect.INHERIT)
              .start();
      if (child.waitFor() != 0) {
        throw new IOException(job + " failed with " + (ours ? "our sort" : "stock Hadoop"));
      }
      List<String> times = Files.readAllLines(scratch.resolve(TIMES));
      return new Result(
          Long.parseLong(times.get(0)) / 1e9,
          Long.parseLong(times.get(1)) / 1e9,
          SortShare.in(scratch.resolve(SAMPLES)),
          job.digest(scratch.resolve(OUTPUT)));
    } finally {
      FileUtil.fullyDelete(scratch.toFile());
    }
  }

  /** The child's side of {@link #measure}. */
  public static void main(String[] arguments) throws Exception {
    Path scratch = Path.of("").toAbsolutePath();
    Configuration conf = RealJob.settings(scratch);
    if (Boolean.parseBoolean(arguments[1])) {
      PowersortJobs.enable(conf);
    }
    OperatingSystemMXBean system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
    try (Recording recording = new Recording()) {
      recording.enable(SortShare.SAMPLE).withPeriod(SAMPLING_PERIOD);
      recording.start();
      long cpuBefore = system.getProcessCpuTime();
      long wallBefore = System.nanoTime();
      RealJob.valueOf(arguments[0]).run(conf, Path.of(arguments[2]), scratch.resolve(OUTPUT));
      long wall = System.nanoTime() - wallBefore;
      long cpu = system.getProcessCpuTime() - cpuBefore;
      recording.dump(scratch.resolve(SAMPLES));
      Files.write(scratch.resolve(TIMES), List.of("" + wall, "" + cpu));
    }
  }
}
