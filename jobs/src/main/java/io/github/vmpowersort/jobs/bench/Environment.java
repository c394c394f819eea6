package io.github.vmpowersort.jobs.bench;

import io.github.vmpowersort.jobs.runner.JobRunner;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapreduce.MRConfig;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.apache.hadoop.util.VersionInfo;

/** What a reader needs to place a report. Other settings stay out, since they may hold secrets. */
final class Environment {
  private Environment() {}

  static Map<String, String> describe(Configuration settings) {
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("started", Instant.now().truncatedTo(ChronoUnit.SECONDS).toString());
    facts.put("hadoop", VersionInfo.getVersion());
    if (JobRunner.isLocal(settings)) {
      facts.put("java", System.getProperty("java.version"));
      facts.put("cores", Integer.toString(Runtime.getRuntime().availableProcessors()));
    }
    JobConf withDefaults = new JobConf(settings);
    for (String name :
        List.of(
            MRConfig.FRAMEWORK_NAME,
            MRJobConfig.IO_SORT_MB,
            MRJobConfig.IO_SORT_FACTOR,
            MRJobConfig.MAP_OUTPUT_COMPRESS)) {
      facts.put(name, withDefaults.get(name));
    }
    return facts;
  }
}
