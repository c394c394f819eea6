package io.github.vmpowersort.integration.deployment;

import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.lib.input.FileInputFormat;
import org.apache.hadoop.mapreduce.lib.input.KeyValueTextInputFormat;
import org.apache.hadoop.mapreduce.lib.output.FileOutputFormat;

/**
 * A user's driver that takes no generic options and prints nothing. It sorts lines by their first
 * field and then copies them without reducers. With a third argument it submits the first job and
 * exits.
 */
public final class SilentChain {
  private SilentChain() {}

  public static void main(String[] arguments) throws Exception {
    String step = arguments[1] + "-step";
    Job first = job("first", arguments[0], step, 1);
    if (arguments.length > 2) {
      first.submit();
      System.exit(0);
    }
    boolean succeeded =
        first.waitForCompletion(false)
            && job("second", step, arguments[1], 0).waitForCompletion(false);
    System.exit(succeeded ? 0 : 1);
  }

  private static Job job(String name, String input, String output, int reducers) throws Exception {
    Configuration settings = new Configuration();
    settings.setInt(Job.COMPLETION_POLL_INTERVAL_KEY, 100);
    Job job = Job.getInstance(settings, name);
    job.setInputFormatClass(KeyValueTextInputFormat.class);
    job.setOutputKeyClass(Text.class);
    job.setOutputValueClass(Text.class);
    job.setNumReduceTasks(reducers);
    FileInputFormat.addInputPath(job, new Path(input));
    FileOutputFormat.setOutputPath(job, new Path(output));
    return job;
  }
}
