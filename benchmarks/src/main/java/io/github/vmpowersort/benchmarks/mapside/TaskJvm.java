package io.github.vmpowersort.benchmarks.mapside;

import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.fs.FileUtil;
import org.apache.hadoop.io.compress.SnappyCodec;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapreduce.MRConfig;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.apache.hadoop.mapreduce.lib.reduce.IntSumReducer;

/** Measures one task in a JVM of its own, as YARN runs it, so that warm-up counts. */
record TaskJvm(double scale, int runLength, List<String> jvmOptions, Map<String, String> settings) {
  private static final String RESULT_FILE = "measurement";
  private static final int FIXED_ARGUMENTS = 6;
  private static final int SETTLING_MILLIS = 30;
  private static final int MAX_SETTLING_WAITS = 50;

  /** What Spark's own launcher passes, as far as its sorter needs it. */
  private static final List<String> SPARK_OPTIONS =
      List.of(
          "--add-opens=java.base/java.nio=ALL-UNNAMED",
          "--add-opens=java.base/sun.nio.ch=ALL-UNNAMED",
          "--add-opens=java.base/jdk.internal.ref=ALL-UNNAMED");

  Measurement measure(Workload workload, Contender contender, boolean check)
      throws IOException, InterruptedException {
    Path scratch = Files.createTempDirectory("vm-powersort-mapside");
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.add("-Xmx1g");
    if (contender == Contender.SPARK) {
      command.addAll(SPARK_OPTIONS);
    }
    command.addAll(jvmOptions);
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), TaskJvm.class.getName()));
    command.addAll(
        List.of(workload.name(), contender.name(), "" + scale, "" + check, scratch.toString()));
    command.add("" + runLength);
    settings.forEach((name, value) -> command.addAll(List.of(name, value)));
    ProcessBuilder builder = new ProcessBuilder(command).inheritIO();
    builder.environment().put("SPARK_LOCAL_IP", "127.0.0.1");
    try {
      if (builder.start().waitFor() != 0) {
        throw new IOException(contender + " failed on " + workload);
      }
      return Measurement.decode(Files.readString(scratch.resolve(RESULT_FILE)));
    } finally {
      FileUtil.fullyDelete(scratch.toFile());
    }
  }

  /** The child's side of {@link #measure}. */
  public static void main(String[] arguments) throws Exception {
    Workload workload = Workload.valueOf(arguments[0]);
    Contender contender = Contender.valueOf(arguments[1]);
    Records records =
        workload.generate(Double.parseDouble(arguments[2]), Integer.parseInt(arguments[5]));
    Path scratch = Path.of(arguments[4]);
    JobConf job = jobFor(workload, records, scratch);
    for (int index = FIXED_ARGUMENTS; index < arguments.length; index += 2) {
      job.set(arguments[index], arguments[index + 1]);
    }
    try (SortTask task =
        switch (contender) {
          case SPARK -> new SparkSort(records, job, scratch);
          case TEZ, TEZ_POWERSORT -> new TezSort(records, job, scratch, contender);
          default -> new HadoopSort(records, job, contender);
        }) {
      Files.writeString(scratch.resolve(RESULT_FILE), time(task).encode());
      if (Boolean.parseBoolean(arguments[3])) {
        task.check();
      }
    }
  }

  static JobConf jobFor(Workload workload, Records records, Path scratch) {
    JobConf job = new JobConf();
    job.set(MRConfig.LOCAL_DIR, scratch.toString());
    job.setMapOutputKeyClass(records.key().getClass());
    job.setMapOutputValueClass(records.value().getClass());
    job.setNumReduceTasks(workload.partitions());
    if (workload.combined()) {
      job.set(MRJobConfig.COMBINE_CLASS_ATTR, IntSumReducer.class.getName());
    }
    if (workload.compressed()) {
      job.setMapOutputCompressorClass(SnappyCodec.class);
    }
    workload.setOrder(job);
    return job;
  }

  private static Measurement time(SortTask task) throws Exception {
    OperatingSystemMXBean system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
    // Start-up leaves garbage and queued compilations behind; neither is the sort's doing.
    System.gc();
    long cpuBefore = system.getProcessCpuTime();
    for (int waits = 0; waits < MAX_SETTLING_WAITS; waits++) {
      long earlier = cpuBefore;
      Thread.sleep(SETTLING_MILLIS);
      cpuBefore = system.getProcessCpuTime();
      if (cpuBefore == earlier) {
        break;
      }
    }
    long wallBefore = System.nanoTime();
    task.sort();
    long wall = System.nanoTime() - wallBefore;
    return new Measurement(wall / 1e9, (system.getProcessCpuTime() - cpuBefore) / 1e9);
  }
}
