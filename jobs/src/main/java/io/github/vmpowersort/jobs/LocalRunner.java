package io.github.vmpowersort.jobs;

import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.mapreduce.MRConfig;

/** Fits Hadoop's local runner to this machine. */
final class LocalRunner {
  private LocalRunner() {}

  static boolean isUsedBy(Configuration settings) {
    return MRConfig.LOCAL_FRAMEWORK_NAME.equals(
        settings.get(MRConfig.FRAMEWORK_NAME, MRConfig.LOCAL_FRAMEWORK_NAME));
  }
}
