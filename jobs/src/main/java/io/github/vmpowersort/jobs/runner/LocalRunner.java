package io.github.vmpowersort.jobs.runner;

import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.mapred.LocalJobRunner;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.apache.hadoop.mapreduce.lib.input.FileInputFormat;

/**
 * Fits Hadoop's local runner, which by default runs one task at a time, to this machine. Nothing
 * here depends on which sort runs, and any setting of the user's wins.
 */
final class LocalRunner {
  /** Below this, a further task costs more to start than it saves. */
  private static final long MIN_TASK_BYTES = 16L << 20;

  /** A sort's map output of this size fits Hadoop's default buffer, so it is written only once. */
  private static final long MAX_SPLIT_BYTES = 64L << 20;

  private static final long MEGABYTE = 1 << 20;
  private static final long MAX_SORT_MEGABYTES = 2047;

  private int tasks = Runtime.getRuntime().availableProcessors();

  /** All tasks share one heap, but each sizes its buffers as if it were alone. */
  private long taskMemory = Runtime.getRuntime().maxMemory() / 5 * 3;

  private boolean sizesSortBuffers;

  void limitTasks(int most) {
    tasks = Math.min(tasks, most);
  }

  void limitMemory(long bytes) {
    taskMemory = Math.min(taskMemory, Math.max(MEGABYTE, bytes));
    sizesSortBuffers = true;
  }

  static void setSortBuffer(Configuration settings, long bytes) {
    long megabytes = Math.max(1, Math.min(MAX_SORT_MEGABYTES, bytes / MEGABYTE));
    UserSettings.setDefault(settings, MRJobConfig.IO_SORT_MB, megabytes);
  }

  static void useLeanFileSystem(Configuration settings) {
    if (settings.get("fs.file.impl") == null) {
      settings.set("fs.file.impl", LeanLocalFileSystem.class.getName());
      // The JVM's cache may hold Hadoop's own already, and must not hand ours to anyone else.
      settings.setBoolean("fs.file.impl.disable.cache", true);
    }
  }

  /** One reducer for each core that the input can keep busy. */
  int reducersFor(long inputBytes) {
    return (int) Math.min(tasks, inputBytes / (4 * MIN_TASK_BYTES) + 1);
  }

  void fit(Job job, long inputBytes) {
    Configuration settings = job.getConfiguration();
    if (sizesSortBuffers) {
      setSortBuffer(settings, taskMemory / tasks);
    }
    long sortBuffer = sortBufferBytes(settings);
    long maps = Math.max(1, Math.min(tasks, taskMemory / Math.max(1, sortBuffer)));
    settings.setIfUnset(LocalJobRunner.LOCAL_MAX_MAPS, Long.toString(maps));
    int reducers = Math.min(tasks, job.getNumReduceTasks());
    settings.setIfUnset(LocalJobRunner.LOCAL_MAX_REDUCES, Integer.toString(reducers));
    reducers = Math.max(1, settings.getInt(LocalJobRunner.LOCAL_MAX_REDUCES, reducers));
    settings.setIfUnset(
        MRJobConfig.REDUCE_MEMORY_TOTAL_BYTES, Long.toString(taskMemory / reducers));

    if (FileInputFormat.getMinSplitSize(job) <= 1
        && settings.get(FileInputFormat.SPLIT_MAXSIZE) == null) {
      // Whole waves of equal maps leave no core idle at the end.
      long waves = inputBytes / (maps * MAX_SPLIT_BYTES) + 1;
      long split = Math.max(MIN_TASK_BYTES, inputBytes / (maps * waves) + 1);
      FileInputFormat.setMinInputSplitSize(job, split);
      FileInputFormat.setMaxInputSplitSize(job, split);
    }
    settings.setIfUnset(MRJobConfig.TASK_PROGRESS_REPORT_INTERVAL, "1000");
    // Hadoop's default is one directory for all users, which only the first can write to.
    settings.setIfUnset(
        "mapreduce.jobtracker.staging.root.dir", "${hadoop.tmp.dir}/mapred/staging");
  }

  private static long sortBufferBytes(Configuration settings) {
    try {
      return (long) settings.getInt(MRJobConfig.IO_SORT_MB, MRJobConfig.DEFAULT_IO_SORT_MB) << 20;
    } catch (NumberFormatException e) {
      throw new IllegalArgumentException(MRJobConfig.IO_SORT_MB + " must be a whole number", e);
    }
  }
}
