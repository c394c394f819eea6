package io.github.vmpowersort.jobs;

import io.github.vmpowersort.formats.internal.TextFile;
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
    description =
        "Splits text on ASCII white space, and writes word<TAB>count in the words' byte order.")
final class WordCountTool extends JobTool {
  @Override
  Job createJob(Configuration settings, List<Path> inputs, Path output) throws IOException {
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
