package io.github.vmpowersort.hadoop.internal.combine;

import io.github.vmpowersort.hadoop.internal.serial.Fields;
import io.github.vmpowersort.spi.Combiner;
import io.github.vmpowersort.spi.RecordCursor;
import io.github.vmpowersort.spi.RecordStream;
import java.io.IOException;
import org.apache.hadoop.io.RawComparator;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapred.Reporter;
import org.apache.hadoop.mapred.Task.TaskReporter;
import org.apache.hadoop.mapreduce.Counter;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.apache.hadoop.mapreduce.TaskAttemptID;
import org.apache.hadoop.mapreduce.TaskCounter;
import org.apache.hadoop.mapreduce.task.JobContextImpl;
import org.jspecify.annotations.Nullable;

/**
 * A job's combiner. As in Hadoop, each partition of each merge gets a new instance, and what that
 * emits stays in the partition, in the order emitted.
 */
public abstract class JobCombiner<K, V> implements Combiner {
  final JobConf job;
  final CombinerInput<K, V> input;
  final CombinerCollector<K, V> output;
  final RawComparator<K> grouping;

  /** Whether groups are of equal keys, so that a key known to repeat needs no comparison. */
  final boolean groupsEqualKeys;

  private final Counter inputRecords;
  private final Counter outputRecords;

  /** Null on the reduce side. */
  private @Nullable StockSpills stock;

  @SuppressWarnings("unchecked") // a job names its classes without their type arguments
  JobCombiner(JobConf job, Reporter reporter) throws IOException {
    this.job = job;
    Class<K> keyClass = (Class<K>) job.getMapOutputKeyClass();
    Class<V> valueClass = (Class<V>) job.getMapOutputValueClass();
    Fields fields = new Fields(job);
    input = new CombinerInput<>(fields, keyClass, valueClass);
    output = new CombinerCollector<>(job, keyClass, valueClass, reporter);
    grouping = job.getCombinerKeyGroupingComparator();
    groupsEqualKeys = job.get(MRJobConfig.COMBINER_GROUP_COMPARATOR_CLASS) == null;
    inputRecords = reporter.getCounter(TaskCounter.COMBINE_INPUT_RECORDS);
    outputRecords = reporter.getCounter(TaskCounter.COMBINE_OUTPUT_RECORDS);
  }

  /** The combiner of either API, if the job has one. The old API's comes first, as in Hadoop. */
  public static @Nullable Combiner ofMap(
      JobConf job, TaskAttemptID task, TaskReporter reporter, StockSpills stock)
      throws IOException, ClassNotFoundException {
    Class<?> oldType = job.getCombinerClass();
    Class<?> type =
        oldType != null ? oldType : new JobContextImpl(job, task.getJobID()).getCombinerClass();
    if (type == null) {
      return null;
    }
    JobCombiner<?, ?> combiner =
        oldType != null
            ? new OldApiCombiner<>(job, type, reporter)
            : new NewApiCombiner<>(job, type, task, reporter);
    combiner.stock = stock;
    return combiner;
  }

  /** The old API's combiner, if the job has one. */
  public static @Nullable Combiner ofOldApi(JobConf job, Reporter reporter) throws IOException {
    Class<?> type = job.getCombinerClass();
    return type == null ? null : new OldApiCombiner<>(job, type, reporter);
  }

  @Override
  public final void combine(RecordCursor partition, RecordStream out) throws IOException {
    input.open(partition);
    output.open(out);
    try {
      run();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException("Interrupted in the combiner", e);
    }
    input.finish();
    inputRecords.increment(input.counted);
    outputRecords.increment(output.finish());
  }

  /** With one spill, Hadoop's buffer gives a combiner all of a key's values at once. */
  @Override
  public final Freedom freedom() {
    if (stock == null || stock.allowsSecondCombine()) {
      return Freedom.REPEATEDLY;
    }
    return stock.spills() > 1 ? Freedom.PARTS : Freedom.WHOLE_INPUT;
  }

  /** Passes {@link #input} through a new instance of the combiner to {@link #output}. */
  abstract void run() throws IOException, InterruptedException;
}
