package io.github.vmpowersort.jobs.bench;

import io.github.vmpowersort.jobs.runner.JobRunner;
import io.github.vmpowersort.jobs.runner.JobTool;
import io.github.vmpowersort.jobs.sort.SortTool;
import io.github.vmpowersort.jobs.terasort.TeraSortTool;
import io.github.vmpowersort.jobs.wordcount.WordCountTool;
import java.io.IOException;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapreduce.Job;

/** The bundled jobs that {@code bench} can measure. */
enum BundledJob {
  SORT,
  WORDCOUNT,
  TERASORT;

  /**
   * Returns the job, ready for {@link JobRunner}. It uses the Powersort collector and shuffle,
   * unless {@code settings}, which is copied, names other classes.
   */
  Job create(Configuration settings, List<Path> inputs, Path output) throws IOException {
    JobTool tool =
        this == SORT
            ? new SortTool()
            : this == WORDCOUNT ? new WordCountTool() : new TeraSortTool();
    return tool.createJob(settings, List.of(), inputs, output);
  }
}
