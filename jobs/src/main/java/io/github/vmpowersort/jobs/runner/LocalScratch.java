package io.github.vmpowersort.jobs.runner;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileUtil;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.MRConfig;
import org.apache.hadoop.security.UserGroupInformation;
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

  /**
   * Hadoop's local shuffle looks for a map's index under its percent-encoded path, and so would
   * fail only once all maps had run.
   */
  static void checkPaths(Configuration settings) throws IOException {
    String user = UserGroupInformation.getCurrentUser().getShortUserName();
    for (String root : settings.getTrimmedStrings(MRConfig.LOCAL_DIR)) {
      URI scratch = directoryOf(root, user);
      if (!scratch.getRawPath().equals(scratch.getPath())) {
        throw new IllegalArgumentException(
            "Hadoop's local runner cannot work in "
                + scratch.getPath()
                + ", which has a space, %, #, ? or the like. That path comes from hadoop.tmp.dir or "
                + MRConfig.LOCAL_DIR
                + " (for sort, -T; for bench, --work), and HADOOP_USER_NAME");
      }
    }
  }

  private static URI directoryOf(String root, String user) {
    return new Path(root + "/localRunner/" + user).toUri();
  }

  private void remove() {
    if (JobRunner.isLocal(job.getConfiguration()) && job.getJobID() != null) {
      String user = job.getConfiguration().get(Job.USER_NAME);
      for (String root : job.getConfiguration().getTrimmedStrings(MRConfig.LOCAL_DIR)) {
        File jobs = new File(directoryOf(root, user).getPath());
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
