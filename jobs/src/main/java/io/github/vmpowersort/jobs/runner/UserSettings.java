package io.github.vmpowersort.jobs.runner;

import org.apache.hadoop.conf.Configuration;

/** Tells what the user asked for from what Hadoop or the site gives every job. */
public final class UserSettings {
  private UserSettings() {}

  /** Whether the setting was made for this job: by {@code -D}, by {@code -conf} or in code. */
  static boolean has(Configuration settings, String name) {
    String[] sources = settings.getPropertySources(name);
    return sources != null
        && sources.length > 0
        && !sources[0].matches("(core|hdfs|mapred|yarn)-(default|site)\\.xml");
  }

  /** Makes a setting, unless the user has made it for this job. */
  public static void setDefault(Configuration settings, String name, Object value) {
    if (!has(settings, name)) {
      settings.set(name, value.toString());
    }
  }
}
