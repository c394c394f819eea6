package io.github.vmpowersort.frameworks.jobs;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.Checksum;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.lib.input.FileInputFormat;
import org.apache.hadoop.mapreduce.lib.output.FileOutputFormat;

/** The code of a {@link RealJob}. */
interface Program {
  int REDUCERS = 4;

  /** Fills the directory {@code input}, which exists. */
  void writeInput(Configuration conf, Path input, int records) throws Exception;

  void run(Configuration conf, Path input, Path output) throws Exception;

  /** Adds what a file of the output says. */
  default void digest(Path part, Checksum sum) throws IOException {
    sum.update(Files.readAllBytes(part));
  }

  static org.apache.hadoop.fs.Path inHadoop(Path path) {
    return new org.apache.hadoop.fs.Path(path.toUri());
  }

  static void complete(Job job, Path input, Path output) throws Exception {
    job.setNumReduceTasks(REDUCERS);
    FileInputFormat.addInputPath(job, inHadoop(input));
    FileOutputFormat.setOutputPath(job, inHadoop(output));
    if (!job.waitForCompletion(false)) {
      throw new IOException("The job failed. Turn on logging in log4j.properties to see why.");
    }
  }
}
