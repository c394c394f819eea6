package io.github.vmpowersort.jobs;

import java.io.IOException;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.lib.input.FileInputFormat;
import org.apache.hadoop.mapreduce.lib.output.FileOutputFormat;
import picocli.CommandLine.Command;

/** The {@code sort} job. */
@Command(name = "sort")
final class SortTool extends JobTool {
  @Override
  Job createJob(Configuration settings, List<Path> inputs, Path output) throws IOException {
    Job job = Job.getInstance(settings, "sort");
    job.setJarByClass(SortTool.class);
    FileInputFormat.setInputPaths(job, inputs.toArray(new Path[0]));
    FileOutputFormat.setOutputPath(job, output);
    job.setMapperClass(org.apache.hadoop.mapreduce.lib.map.InverseMapper.class);
    job.setOutputKeyClass(org.apache.hadoop.io.Text.class);
    job.setOutputValueClass(org.apache.hadoop.io.LongWritable.class);
    return job;
  }
}
