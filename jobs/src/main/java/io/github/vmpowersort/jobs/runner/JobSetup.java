package io.github.vmpowersort.jobs.runner;

import io.github.vmpowersort.formats.SampledPartitioner;
import io.github.vmpowersort.formats.internal.InputFiles;
import io.github.vmpowersort.hadoop.PowersortJobs;
import io.github.vmpowersort.jobs.records.BlockOutputFormat;
import io.github.vmpowersort.jobs.records.OutputBlock;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileAlreadyExistsException;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.lib.input.FileInputFormat;
import org.apache.hadoop.mapreduce.lib.output.FileOutputFormat;

/** Builds a job whose part files, joined in order, are sorted by {@link Text} keys. */
public final class JobSetup {
  /** On a cluster, a reducer's start-up is worth paying for about this much input. */
  private static final long CLUSTER_BYTES_PER_REDUCER = 1L << 30;

  private final Job job;
  private final List<FileStatus> files;
  private final long inputBytes;
  private final LocalRunner local = new LocalRunner();

  /** Checks the paths, and gives the job all that does not depend on its kind. */
  public JobSetup(String name, Configuration settings, List<Path> inputs, Path output)
      throws IOException {
    job = withInputs(name, settings, inputs);
    Configuration copy = job.getConfiguration();
    if (!JobRunner.isLocal(copy)) {
      job.setJarByClass(JobSetup.class);
    }
    files = InputFiles.list(job);
    inputBytes = files.stream().mapToLong(FileStatus::getLen).sum();
    FileOutputFormat.setOutputPath(job, output);
    keepLiteral(copy, FileOutputFormat.OUTDIR);
    if (output.getFileSystem(copy).exists(output)) {
      throw new FileAlreadyExistsException(
          "output " + InputFiles.nameOf(FileOutputFormat.getOutputPath(job)) + " already exists");
    }
    job.setMapOutputKeyClass(Text.class);
    job.setOutputKeyClass(NullWritable.class);
    job.setOutputValueClass(OutputBlock.class);
    job.setOutputFormatClass(BlockOutputFormat.class);
    enablePowersort(copy);
  }

  /** Returns a job that has only its input, for {@link InputFiles#list}. */
  public static Job withInputs(String name, Configuration settings, List<Path> inputs)
      throws IOException {
    Job job = Job.getInstance(settings, name);
    if (JobRunner.isLocal(settings)) {
      LocalRunner.useLeanFileSystem(job.getConfiguration());
    }
    FileInputFormat.setInputPaths(job, inputs.toArray(new Path[0]));
    keepLiteral(job.getConfiguration(), FileInputFormat.INPUT_DIR);
    return job;
  }

  /**
   * Protects a setting of paths in which a name looks like a variable, such as {@code
   * ${user.name}.txt}. A configuration has no escape for that, but it stops expanding at the first
   * variable that is unbound. So the first path takes a detour through one, which {@link Path} then
   * normalizes away.
   */
  private static void keepLiteral(Configuration settings, String name) {
    String paths = settings.getRaw(name);
    if (paths.contains("${")) {
      settings.set(
          name, paths.replaceFirst("^[^/]*+(//[^/]*+)?/", "$0\\${vmpowersort.unbound}/../"));
    }
  }

  /** Sets each plug-in that the user has not chosen. */
  private static void enablePowersort(Configuration settings) {
    Configuration plugIns = new Configuration(false);
    PowersortJobs.enable(plugIns);
    if (UserSettings.has(settings, Job.MAP_SORT_CLASS)) {
      // Only Hadoop's own collector calls a sorter.
      plugIns.unset(Job.MAP_OUTPUT_COLLECTOR_CLASS_ATTR);
    }
    for (Map.Entry<String, String> plugIn : plugIns) {
      UserSettings.setDefault(settings, plugIn.getKey(), plugIn.getValue());
    }
  }

  public Job job() {
    return job;
  }

  /** The input files, in order. */
  public List<FileStatus> files() {
    return files;
  }

  /** Runs at most so many maps, or reducers, at once. */
  public void limitTasks(int tasks) {
    local.limitTasks(tasks);
    if (!JobRunner.isLocal(job.getConfiguration())) {
      UserSettings.setDefault(job.getConfiguration(), Job.JOB_RUNNING_MAP_LIMIT, tasks);
      UserSettings.setDefault(job.getConfiguration(), Job.JOB_RUNNING_REDUCE_LIMIT, tasks);
    }
  }

  /** Sets the memory to sort in: that of all local tasks together, or of each map on a cluster. */
  public void limitMemory(long bytes) {
    local.limitMemory(bytes);
    if (!JobRunner.isLocal(job.getConfiguration())) {
      LocalRunner.setSortBuffer(job.getConfiguration(), bytes);
    }
  }

  /** For a job whose output is as large as its input: adds reducers, unless the user chose. */
  public void scaleReducersToInput() {
    if (!UserSettings.has(job.getConfiguration(), Job.NUM_REDUCES)) {
      job.setNumReduceTasks(
          JobRunner.isLocal(job.getConfiguration())
              ? local.reducersFor(inputBytes)
              : (int) (inputBytes / CLUSTER_BYTES_PER_REDUCER + 1));
    }
  }

  /** Samples the keys, and returns the job, ready to submit. */
  public Job finish() throws IOException {
    if (job.getNumReduceTasks() < 1) {
      throw new IllegalArgumentException(
          Job.NUM_REDUCES + " must be at least 1, not " + job.getNumReduceTasks());
    }
    if (JobRunner.isLocal(job.getConfiguration())) {
      LocalScratch.checkPaths(job.getConfiguration());
      local.fit(job, inputBytes);
    }
    try {
      SampledPartitioner.configure(job);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted while sampling the input");
    } catch (ClassNotFoundException e) {
      throw new IOException("a class that the job names is missing", e);
    }
    return job;
  }
}
