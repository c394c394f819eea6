package io.github.vmpowersort.benchmarks.reduceside;

import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.FileUtil;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.io.WritableComparator;
import org.apache.hadoop.mapred.AMFeedback;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapred.MapOutputFile;
import org.apache.hadoop.mapred.MapTaskCompletionEventsUpdate;
import org.apache.hadoop.mapred.ReduceTask;
import org.apache.hadoop.mapred.TaskAttemptID;
import org.apache.hadoop.mapred.TaskCompletionEvent;
import org.apache.hadoop.mapred.TaskUmbilicalProtocol;
import org.apache.hadoop.mapreduce.MRConfig;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.apache.hadoop.mapreduce.Reducer;
import org.apache.hadoop.mapreduce.TaskType;
import org.apache.hadoop.mapreduce.lib.output.NullOutputFormat;

/** Runs Hadoop's own reduce task in a JVM of its own, as YARN does, so that warm-up counts. */
record ReduceJvm(
    MapOutputs workload, Path directory, int maps, boolean compress, List<String> jvmOptions) {
  /** The digest covers which values each group has, and the order of the groups. */
  record Result(double wallSeconds, double cpuSeconds, long digest) {}

  private static final String RESULT_FILE = "result";
  private static final String SCRATCH = "reduce";
  private static final AtomicLong DIGEST = new AtomicLong();

  Result measure(Contender contender) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.add("-Xmx1g");
    command.addAll(jvmOptions);
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), getClass().getName()));
    command.addAll(
        List.of(
            directory.toString(), "" + maps, contender.plugIn(), "" + compress, workload.name()));
    if (new ProcessBuilder(command).inheritIO().start().waitFor() != 0) {
      throw new IOException(contender + " failed");
    }
    FileUtil.fullyDelete(directory.resolve(SCRATCH).toFile());
    List<String> lines = Files.readAllLines(directory.resolve(RESULT_FILE));
    return new Result(
        Long.parseLong(lines.get(0)) / 1e9,
        Long.parseLong(lines.get(1)) / 1e9,
        Long.parseLong(lines.get(2)));
  }

  /** The child's side of {@link #measure}. */
  public static void main(String[] arguments) throws Exception {
    Path directory = Path.of(arguments[0]);
    int maps = Integer.parseInt(arguments[1]);
    JobConf job = new JobConf();
    job.set(MRConfig.LOCAL_DIR, directory.resolve(SCRATCH).toString());
    job.set(MRConfig.SHUFFLE_CONSUMER_PLUGIN, arguments[2]);
    job.set(MRJobConfig.REDUCE_CLASS_ATTR, DigestReducer.class.getName());
    job.set(MRJobConfig.OUTPUT_FORMAT_CLASS_ATTR, NullOutputFormat.class.getName());
    job.setCompressMapOutput(Boolean.parseBoolean(arguments[3]));
    job.setUseNewReducer(true);
    MapOutputs.valueOf(arguments[4]).configure(job);
    job.setNumMapTasks(maps);
    job.setUser("benchmark");
    Map<TaskAttemptID, MapOutputFile> outputs = new HashMap<>();
    for (int map = 0; map < maps; map++) {
      outputs.put(attempt(TaskType.MAP, map), MapOutputs.filesOf(directory, map));
    }
    ReduceTask task = new ReduceTask("job.xml", attempt(TaskType.REDUCE, 0), 0, maps, 1);
    task.setLocalMapFiles(outputs);
    task.localizeConfiguration(job);
    task.setConf(job);
    FileSystem.getLocal(job); // A real task has loaded it by now.

    OperatingSystemMXBean system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
    long cpuBefore = system.getProcessCpuTime();
    long wallBefore = System.nanoTime();
    task.run(job, idleMaster());
    long wall = System.nanoTime() - wallBefore;
    long cpu = system.getProcessCpuTime() - cpuBefore;
    Files.write(directory.resolve(RESULT_FILE), List.of("" + wall, "" + cpu, "" + DIGEST));
  }

  private static TaskAttemptID attempt(TaskType type, int number) {
    return new TaskAttemptID("reduceside", 1, type, number, 0);
  }

  /** An application master that knows the task, and has no news for it. */
  private static TaskUmbilicalProtocol idleMaster() {
    AMFeedback found = new AMFeedback();
    found.setTaskFound(true);
    Map<String, Object> answers =
        Map.of(
            "statusUpdate",
            found,
            "getMapCompletionEvents",
            new MapTaskCompletionEventsUpdate(TaskCompletionEvent.EMPTY_ARRAY, false));
    return (TaskUmbilicalProtocol)
        Proxy.newProxyInstance(
            ReduceJvm.class.getClassLoader(),
            new Class<?>[] {TaskUmbilicalProtocol.class},
            (proxy, method, arguments) -> answers.get(method.getName()));
  }

  /** Reads every value and writes nothing, so that the time is the shuffle's and Hadoop's. */
  static final class DigestReducer extends Reducer<Object, Text, Text, Text> {
    private long digest;

    @Override
    protected void reduce(Object key, Iterable<Text> values, Context context) {
      digest *= 31;
      for (Text value : values) {
        digest += WritableComparator.readInt(value.getBytes(), 0);
      }
    }

    @Override
    protected void cleanup(Context context) {
      DIGEST.set(digest);
    }
  }
}
