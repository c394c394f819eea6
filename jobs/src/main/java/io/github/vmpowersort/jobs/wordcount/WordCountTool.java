package io.github.vmpowersort.jobs.wordcount;

import io.github.vmpowersort.formats.internal.TextFile;
import io.github.vmpowersort.jobs.records.BatchInputFormat;
import io.github.vmpowersort.jobs.runner.JobSetup;
import io.github.vmpowersort.jobs.runner.JobTool;
import java.io.IOException;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.lib.reduce.LongSumReducer;
import picocli.CommandLine.Command;

/** The {@code wordcount} job. */
@Command(
    name = "wordcount",
    header = "Count words.",
    description =
        "Splits text on ASCII white space, and writes word<TAB>count in the words' byte order.")
public final class WordCountTool extends JobTool {
  @Override
  protected Job build(Configuration settings, List<Path> inputs, Path output) throws IOException {
    TextFile.maxLineBytes(settings); // Refuses a bad limit here, not in every map.
    JobSetup setup = new JobSetup("wordcount", settings, inputs, output);
    Job job = setup.job();
    job.setInputFormatClass(BatchInputFormat.Lines.class);
    job.setMapperClass(WordCountMapper.class);
    job.setMapOutputValueClass(LongWritable.class);
    job.setCombinerClass(LongSumReducer.class);
    job.setReducerClass(WordCountReducer.class);
    return setup.finish();
  }
}
