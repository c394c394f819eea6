package io.github.vmpowersort.jobs;

import java.io.IOException;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.lib.input.FileInputFormat;
import org.apache.hadoop.mapreduce.lib.output.FileOutputFormat;
import picocli.CommandLine.Command;

/** The {@code wordcount} job. */
@Command(name = "wordcount")
final class WordCountTool extends JobTool {
  @Override
  Job createJob(Configuration settings, List<Path> inputs, Path output) throws IOException {
    Job job = Job.getInstance(settings, "wordcount");
    job.setJarByClass(WordCountTool.class);
    FileInputFormat.setInputPaths(job, inputs.toArray(new Path[0]));
    FileOutputFormat.setOutputPath(job, output);
    job.setMapperClass(org.apache.hadoop.mapreduce.lib.map.TokenCounterMapper.class);
    job.setCombinerClass(org.apache.hadoop.mapreduce.lib.reduce.IntSumReducer.class);
    job.setReducerClass(org.apache.hadoop.mapreduce.lib.reduce.IntSumReducer.class);
    job.setOutputKeyClass(org.apache.hadoop.io.Text.class);
    job.setOutputValueClass(org.apache.hadoop.io.IntWritable.class);
    return job;
  }
}
