package io.github.vmpowersort.jobs.terasort;

import io.github.vmpowersort.jobs.records.BatchInputFormat;
import io.github.vmpowersort.jobs.runner.JobSetup;
import io.github.vmpowersort.jobs.runner.JobTool;
import java.io.IOException;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.Job;
import picocli.CommandLine.Command;

/** The {@code terasort} job. */
@Command(
    name = "terasort",
    header = "Sort TeraGen's 100-byte records.",
    description =
        "Sorts 100-byte records, as TeraGen writes them, by their first 10 bytes. Records with"
            + " equal keys keep their input order.")
public final class TeraSortTool extends JobTool {
  @Override
  protected Job build(Configuration settings, List<Path> inputs, Path output) throws IOException {
    JobSetup setup = new JobSetup("terasort", settings, inputs, output);
    Job job = setup.job();
    job.setInputFormatClass(BatchInputFormat.TeraRecords.class);
    job.setMapperClass(TeraSortMapper.class);
    job.setMapOutputValueClass(Text.class);
    job.setReducerClass(TeraSortReducer.class);
    setup.scaleReducersToInput();
    return setup.finish();
  }
}
