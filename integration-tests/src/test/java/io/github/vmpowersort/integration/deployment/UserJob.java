package io.github.vmpowersort.integration.deployment;

import org.apache.hadoop.conf.Configured;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.lib.input.FileInputFormat;
import org.apache.hadoop.mapreduce.lib.input.KeyValueTextInputFormat;
import org.apache.hadoop.mapreduce.lib.output.FileOutputFormat;
import org.apache.hadoop.util.Tool;
import org.apache.hadoop.util.ToolRunner;

/**
 * A user's job that knows nothing of this project, run from a jar of its own. It sorts lines by
 * their first field, falling, and prints its counters as {@code GROUP:NAME=VALUE}.
 */
public final class UserJob extends Configured implements Tool {
  public static void main(String[] arguments) throws Exception {
    System.exit(ToolRunner.run(new UserJob(), arguments));
  }

  @Override
  public int run(String[] arguments) throws Exception {
    Job job = Job.getInstance(getConf(), "user job");
    job.setJarByClass(UserJob.class);
    job.setInputFormatClass(KeyValueTextInputFormat.class);
    job.setOutputKeyClass(Text.class);
    job.setOutputValueClass(Text.class);
    job.setSortComparatorClass(Falling.class);
    FileInputFormat.addInputPath(job, new Path(arguments[0]));
    FileOutputFormat.setOutputPath(job, new Path(arguments[1]));
    boolean succeeded = job.waitForCompletion(true);
    for (var group : job.getCounters()) {
      for (var counter : group) {
        System.out.println(group.getName() + ":" + counter.getName() + "=" + counter.getValue());
      }
    }
    return succeeded ? 0 : 1;
  }

  /** Exists only in the user's jar, so tasks must find it through the job's class loader. */
  public static final class Falling extends Text.Comparator {
    @Override
    public int compare(byte[] a, int aStart, int aLength, byte[] b, int bStart, int bLength) {
      return super.compare(b, bStart, bLength, a, aStart, aLength);
    }
  }
}
