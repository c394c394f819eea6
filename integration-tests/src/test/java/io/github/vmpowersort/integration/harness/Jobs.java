package io.github.vmpowersort.integration.harness;

import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.MRJobConfig;

/** Job settings that the tests start from. */
public final class Jobs {
  /** Named here because Hadoop 3.3.6 has no constant for it. */
  public static final String SPILL_FILE_LIMIT = "mapreduce.task.spill.files.count.limit";

  /** Copied for each job, since parsing Hadoop's defaults takes longer than most tests. */
  private static final JobConf DEFAULTS = defaults();

  private Jobs() {}

  /** A job of Text keys and values whose 1 MB buffer soon spills. */
  public static JobConf small(int partitions) {
    JobConf job = new JobConf(DEFAULTS);
    job.setNumReduceTasks(partitions);
    return job;
  }

  public static void encrypt(JobConf job) {
    job.setBoolean(MRJobConfig.MR_ENCRYPTED_INTERMEDIATE_DATA, true);
  }

  /** Has the collector take its default path to the disk, and still report each call. */
  public static void useDirectFiles(JobConf job) {
    job.setClass("fs.file.impl", WatchedFileSystem.Direct.class, FileSystem.class);
  }

  private static JobConf defaults() {
    JobConf job = new JobConf();
    job.setInt(MRJobConfig.IO_SORT_MB, 1);
    job.setMapOutputKeyClass(Text.class);
    job.setMapOutputValueClass(Text.class);
    job.setInt(Job.COMPLETION_POLL_INTERVAL_KEY, 10);
    job.setClass("fs.file.impl", WatchedFileSystem.class, FileSystem.class);
    job.setBoolean("fs.file.impl.disable.cache", true);
    return job;
  }
}
