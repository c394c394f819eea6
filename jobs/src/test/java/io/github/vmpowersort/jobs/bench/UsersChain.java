package io.github.vmpowersort.jobs.bench;

import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapred.JobClient;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapred.MapTask;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.apache.hadoop.mapreduce.Mapper;
import org.apache.hadoop.mapreduce.lib.input.FileInputFormat;
import org.apache.hadoop.mapreduce.lib.output.FileOutputFormat;
import org.apache.hadoop.mapreduce.lib.output.SequenceFileOutputFormat;
import org.apache.hadoop.mapreduce.lib.reduce.LongSumReducer;

/**
 * A user's driver that ignores {@code -D} and prints nothing. It counts words into a SequenceFile
 * with the new API, and copies that to text with the old one, in a job without reducers.
 *
 * <p>Its arguments are the input, the output and a quirk.
 */
public final class UsersChain {
  private UsersChain() {}

  public static void main(String[] arguments) throws Exception {
    String quirk = arguments[2];
    Configuration settings = new Configuration();
    settings.setInt(Job.PROGRESS_MONITOR_POLL_INTERVAL_KEY, 20);
    settings.setInt(Job.COMPLETION_POLL_INTERVAL_KEY, 20);
    if (quirk.equals("own-collector")) {
      settings.set(MRJobConfig.MAP_OUTPUT_COLLECTOR_CLASS_ATTR, OwnCollector.class.getName());
    }
    Path counts = new Path(arguments[1], "counts");
    Job count = Job.getInstance(settings, "<i>count</i> " + settings.get("users.label"));
    count.setMapperClass(Words.class);
    count.setReducerClass(LongSumReducer.class);
    count.setNumReduceTasks(2);
    count.setOutputKeyClass(Text.class);
    count.setOutputValueClass(LongWritable.class);
    count.setOutputFormatClass(SequenceFileOutputFormat.class);
    FileInputFormat.addInputPath(count, new Path(arguments[0]));
    FileOutputFormat.setOutputPath(count, counts);
    count.getConfiguration().set("quirk", quirk);
    if (!count.waitForCompletion(false) || !quirk.equals("chain")) {
      System.exit(0);
    }

    JobConf copy = new JobConf(settings);
    copy.setJobName("copy");
    copy.setNumReduceTasks(0);
    copy.setInputFormat(org.apache.hadoop.mapred.SequenceFileInputFormat.class);
    org.apache.hadoop.mapred.FileInputFormat.addInputPath(copy, counts);
    org.apache.hadoop.mapred.FileOutputFormat.setOutputPath(copy, new Path(arguments[1], "text"));
    JobClient.runJob(copy);
  }

  /** Emits 1 for each word. */
  public static final class Words extends Mapper<LongWritable, Text, Text, LongWritable> {
    /** With the eight of Hadoop's own that count, this is the default limit of 120. */
    private static final int MANY_COUNTERS = 112;

    @Override
    protected void map(LongWritable offset, Text line, Context context)
        throws IOException, InterruptedException {
      String quirk = context.getConfiguration().get("quirk");
      if (quirk.equals("fail")) {
        throw new IOException("the mapper's own complaint");
      }
      for (int index = 0; quirk.equals("counters") && index < MANY_COUNTERS; index++) {
        context.getCounter("own", "counter" + index).increment(1);
      }
      for (String word : line.toString().split(" ")) {
        context.write(new Text(word), new LongWritable(1));
      }
    }
  }

  /** A collector that is no contender's. */
  public static final class OwnCollector<K, V> extends MapTask.MapOutputBuffer<K, V> {}
}
