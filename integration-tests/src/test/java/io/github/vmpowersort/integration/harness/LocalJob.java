package io.github.vmpowersort.integration.harness;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.vmpowersort.hadoop.PowersortCounter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileUtil;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapred.MapReduceBase;
import org.apache.hadoop.mapred.OutputCollector;
import org.apache.hadoop.mapred.Reporter;
import org.apache.hadoop.mapred.TaskAttemptID;
import org.apache.hadoop.mapreduce.Counters;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.apache.hadoop.mapreduce.Mapper;
import org.apache.hadoop.mapreduce.Reducer;
import org.apache.hadoop.mapreduce.lib.input.FileInputFormat;
import org.apache.hadoop.mapreduce.lib.input.NLineInputFormat;
import org.apache.hadoop.mapreduce.lib.output.NullOutputFormat;

/**
 * A whole job on Hadoop's local runner: given maps emit given records, and reducers note theirs.
 */
public final class LocalJob {

  /** What the reducers saw, partition after partition, and the job's counters. */
  public record Result(List<Stored> records, Counters counters) {
    public long counter(Enum<?> name) {
      return counters.findCounter(name).getValue();
    }
  }

  // Hadoop builds mappers and reducers by reflection, in this JVM, so they find their data here.
  private static volatile List<List<Emitted>> maps = List.of();
  private static final List<Stored> REDUCED = Collections.synchronizedList(new ArrayList<>());

  private LocalJob() {}

  /** Runs one map for each list. The job's partitioner decides where a record goes. */
  public static Result run(Engine engine, Api api, JobConf settings, List<List<Emitted>> emitted)
      throws Exception {
    maps = emitted;
    JobConf job = new JobConf(settings);
    if (api == Api.OLD) {
      job.setInputFormat(org.apache.hadoop.mapred.lib.NLineInputFormat.class);
      job.setMapperClass(OldMapper.class);
    } else {
      job.set(MRJobConfig.INPUT_FORMAT_CLASS_ATTR, NLineInputFormat.class.getName());
      job.set(MRJobConfig.MAP_CLASS_ATTR, NewMapper.class.getName());
    }
    return runOnText(engine, api, job, "one map\n".repeat(emitted.size()));
  }

  /** Runs the job's own mapper over a text file. */
  public static Result runOnText(Engine engine, Api api, JobConf settings, String input)
      throws Exception {
    Path root = Files.createTempDirectory("local-job");
    try {
      JobConf conf = engine.configure(settings);
      conf.set("hadoop.tmp.dir", root.toString());
      conf.set("mapreduce.jobtracker.staging.root.dir", root + "/staging");
      conf.set(FileInputFormat.INPUT_DIR, Files.writeString(root.resolve("in"), input).toString());
      if (api == Api.OLD) {
        conf.setReducerClass(OldReducer.class);
        conf.setOutputFormat(org.apache.hadoop.mapred.lib.NullOutputFormat.class);
      } else {
        conf.set(MRJobConfig.REDUCE_CLASS_ATTR, NewReducer.class.getName());
        conf.set(MRJobConfig.OUTPUT_FORMAT_CLASS_ATTR, NullOutputFormat.class.getName());
      }
      REDUCED.clear();
      Job job = Job.getInstance(conf);
      assertThat(job.waitForCompletion(false)).as("job succeeded on %s", engine).isTrue();
      Result result =
          new Result(
              REDUCED.stream().sorted(Comparator.comparingInt(Stored::partition)).toList(),
              job.getCounters());
      assertThat(result.counter(PowersortCounter.COLLECTOR_TASKS) > 0)
          .as("our collector ran")
          .isEqualTo(engine.usesCollector());
      return result;
    } finally {
      FileUtil.fullyDelete(root.toFile());
    }
  }

  private static int taskNumber(Configuration job) {
    return TaskAttemptID.forName(job.get(MRJobConfig.TASK_ATTEMPT_ID)).getTaskID().getId();
  }

  static final class NewMapper extends Mapper<Object, Object, Object, Object> {
    @Override
    protected void map(Object offset, Object line, Context context)
        throws IOException, InterruptedException {
      for (Emitted record : maps.get(taskNumber(context.getConfiguration()))) {
        context.write(record.key(), record.value());
      }
    }
  }

  static final class OldMapper extends MapReduceBase
      implements org.apache.hadoop.mapred.Mapper<Object, Object, Object, Object> {
    private int number;

    @Override
    public void configure(JobConf job) {
      number = taskNumber(job);
    }

    @Override
    public void map(
        Object offset, Object line, OutputCollector<Object, Object> output, Reporter reporter)
        throws IOException {
      for (Emitted record : maps.get(number)) {
        output.collect(record.key(), record.value());
      }
    }
  }

  static final class NewReducer extends Reducer<Object, Object, Object, Object> {
    private RecordSerializer serializer;
    private int partition;

    @Override
    protected void setup(Context context) {
      serializer = new RecordSerializer(new JobConf(context.getConfiguration()));
      partition = taskNumber(context.getConfiguration());
    }

    @Override
    protected void reduce(Object key, Iterable<Object> values, Context context) {
      values.forEach(value -> REDUCED.add(serializer.store(new Emitted(key, value, partition))));
    }
  }

  static final class OldReducer extends MapReduceBase
      implements org.apache.hadoop.mapred.Reducer<Object, Object, Object, Object> {
    private RecordSerializer serializer;
    private int partition;

    @Override
    public void configure(JobConf job) {
      serializer = new RecordSerializer(job);
      partition = taskNumber(job);
    }

    @Override
    public void reduce(
        Object key,
        Iterator<Object> values,
        OutputCollector<Object, Object> output,
        Reporter reporter) {
      values.forEachRemaining(
          value -> REDUCED.add(serializer.store(new Emitted(key, value, partition))));
    }
  }
}
