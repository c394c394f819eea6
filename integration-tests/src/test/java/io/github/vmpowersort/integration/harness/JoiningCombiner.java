package io.github.vmpowersort.integration.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapred.OutputCollector;
import org.apache.hadoop.mapred.Reporter;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.apache.hadoop.mapreduce.Reducer;

/**
 * An honest combiner that shows the order of its values: it joins them with commas, without their
 * padding. Joining is associative but not commutative. It serves both of Hadoop's APIs.
 */
public final class JoiningCombiner extends Reducer<Object, Text, Object, Text>
    implements org.apache.hadoop.mapred.Reducer<Object, Text, Object, Text> {
  private static final String OLD_API_SETTING = "mapred.combiner.class";

  public static void use(Api api, JobConf job) {
    job.set(
        api == Api.OLD ? OLD_API_SETTING : MRJobConfig.COMBINE_CLASS_ATTR,
        JoiningCombiner.class.getName());
  }

  static boolean isUsedBy(JobConf job) {
    String name = JoiningCombiner.class.getName();
    return name.equals(job.get(MRJobConfig.COMBINE_CLASS_ATTR, job.get(OLD_API_SETTING)));
  }

  /** Undoes any amount of combining: one record for each value that a mapper emitted. */
  static List<Stored> split(List<Stored> records) {
    List<Stored> parts = new ArrayList<>();
    for (Stored record : records) {
      for (String part : record.valueText().strip().split(",")) {
        parts.add(new Stored(record.partition(), record.key(), part.getBytes(UTF_8)));
      }
    }
    return parts;
  }

  @Override
  protected void reduce(Object key, Iterable<Text> values, Context context)
      throws IOException, InterruptedException {
    context.write(key, join(values.iterator()));
  }

  @Override
  public void reduce(
      Object key, Iterator<Text> values, OutputCollector<Object, Text> output, Reporter reporter)
      throws IOException {
    output.collect(key, join(values));
  }

  @Override
  public void configure(JobConf job) {}

  @Override
  public void close() {}

  private static Text join(Iterator<Text> values) {
    List<String> parts = new ArrayList<>();
    values.forEachRemaining(value -> parts.add(value.toString().strip()));
    return new Text(String.join(",", parts));
  }
}
