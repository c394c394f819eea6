package io.github.vmpowersort.jobs;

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
    description =
        "Sorts 100-byte records, as TeraGen writes them, by their first 10 bytes. Records with"
            + " equal keys keep their input order.")
final class TeraSortTool extends JobTool {
  @Override
  Job createJob(Configuration settings, List<Path> inputs, Path output) throws IOException {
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
