package io.github.vmpowersort.jobs;

import java.io.IOException;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.lib.input.FileInputFormat;
import org.apache.hadoop.mapreduce.lib.output.FileOutputFormat;
import picocli.CommandLine.Command;

/** The {@code terasort} job. */
@Command(name = "terasort")
final class TeraSortTool extends JobTool {
  @Override
  Job createJob(Configuration settings, List<Path> inputs, Path output) throws IOException {
    Job job = Job.getInstance(settings, "terasort");
    job.setJarByClass(TeraSortTool.class);
    FileInputFormat.setInputPaths(job, inputs.toArray(new Path[0]));
    FileOutputFormat.setOutputPath(job, output);
    job.setInputFormatClass(org.apache.hadoop.mapreduce.lib.input.FixedLengthInputFormat.class);
    org.apache.hadoop.mapreduce.lib.input.FixedLengthInputFormat.setRecordLength(
        job.getConfiguration(), 100);
    job.setMapperClass(org.apache.hadoop.mapreduce.lib.map.InverseMapper.class);
    job.setOutputKeyClass(org.apache.hadoop.io.BytesWritable.class);
    job.setOutputValueClass(org.apache.hadoop.io.LongWritable.class);
    return job;
  }
}
