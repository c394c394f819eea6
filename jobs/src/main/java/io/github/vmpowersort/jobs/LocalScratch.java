package io.github.vmpowersort.jobs;

import java.io.File;
import org.apache.hadoop.fs.FileUtil;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.MRConfig;
import org.apache.hadoop.util.ShutdownHookManager;

/**
 * Removes a local job's intermediate data when it is closed, or when the JVM ends before that.
 * After a failed map or a Ctrl-C, the local runner would leave all of it on the disk.
 */
final class LocalScratch implements AutoCloseable {
  private final Job job;
  private final Runnable removal = this::remove;

  LocalScratch(Job job) {
    this.job = job;
    ShutdownHookManager.get().addShutdownHook(removal, 0);
  }

  private void remove() {
    if (JobRunner.isLocal(job.getConfiguration()) && job.getJobID() != null) {
      String user = job.getConfiguration().get(Job.USER_NAME);
      for (String root : job.getConfiguration().getTrimmedStrings(MRConfig.LOCAL_DIR)) {
        File jobs = new File(new Path(root).toUri().getPath(), "localRunner/" + user);
        FileUtil.fullyDelete(new File(jobs, "jobcache/" + job.getJobID()));
        FileUtil.fullyDelete(new File(jobs, job.getJobID().toString()));
      }
    }
  }

  @Override
  public void close() {
    if (!ShutdownHookManager.get().isShutdownInProgress()) {
      ShutdownHookManager.get().removeShutdownHook(removal);
      remove();
    }
  }
}
