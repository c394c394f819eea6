package io.github.vmpowersort.integration.dropin;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.vmpowersort.hadoop.PowersortCounter;
import io.github.vmpowersort.integration.harness.Engine;
import io.github.vmpowersort.integration.harness.Jobs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapreduce.Counter;
import org.apache.hadoop.mapreduce.CounterGroup;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.Mapper;
import org.apache.hadoop.mapreduce.lib.input.FileInputFormat;
import org.apache.hadoop.mapreduce.lib.output.FileOutputFormat;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A job fails above 120 counters or 50 groups. Hadoop's own take 8 and 3 of those. */
class CounterLimitTest {
  private static final String COUNTERS = "test.counters";
  private static final String GROUPS = "test.counter.groups";

  @TempDir private Path directory;

  @ParameterizedTest
  @CsvSource({"112, 1, false", "111, 1, true", "109, 2, true", "47, 47, false", "46, 46, true"})
  void oursGiveWayToTheJobsOwn(int counters, int groups, boolean hasRoom) throws Exception {
    List<String> stock = countersOf(Engine.STOCK, counters, groups);
    List<String> all = countersOf(Engine.COLLECTOR_AND_SHUFFLE, counters, groups);

    List<String> own = stock.stream().filter(name -> name.startsWith("own")).toList();
    assertThat(own).hasSize(counters);
    assertThat(all).containsAll(own);
    List<String> ours =
        all.stream().filter(name -> name.startsWith(PowersortCounter.class.getName())).toList();
    if (hasRoom) {
      assertThat(ours).contains(PowersortCounter.class.getName() + ".COLLECTOR_TASKS=1");
    } else {
      assertThat(ours).isEmpty();
    }
  }

  private List<String> countersOf(Engine engine, int counters, int groups) throws Exception {
    JobConf settings = engine.configure(Jobs.small(1));
    settings.set("hadoop.tmp.dir", directory.toString());
    settings.set("mapreduce.jobtracker.staging.root.dir", directory + "/staging");
    settings.set(FileInputFormat.INPUT_DIR, Files.writeString(directory.resolve("in"), "a") + "");
    settings.set(FileOutputFormat.OUTDIR, directory.resolve(engine.name()).toString());
    settings.setInt(COUNTERS, counters);
    settings.setInt(GROUPS, groups);
    Job job = Job.getInstance(settings);
    job.setMapperClass(Counting.class);
    assertThat(job.waitForCompletion(false)).as("job succeeded on %s", engine).isTrue();
    List<String> found = new ArrayList<>();
    for (CounterGroup group : job.getCounters()) {
      for (Counter counter : group) {
        found.add(group.getName() + "." + counter.getName() + "=" + counter.getValue());
      }
    }
    return found;
  }

  /** Makes its counters as late as a mapper can. */
  static final class Counting extends Mapper<LongWritable, Text, Text, Text> {
    @Override
    protected void map(LongWritable offset, Text line, Context context)
        throws IOException, InterruptedException {
      context.write(line, line);
    }

    @Override
    protected void cleanup(Context context) {
      int groups = context.getConfiguration().getInt(GROUPS, 1);
      for (int i = 0; i < context.getConfiguration().getInt(COUNTERS, 0); i++) {
        context.getCounter("own" + i % groups, "counter" + i).increment(i + 1);
      }
    }
  }
}
