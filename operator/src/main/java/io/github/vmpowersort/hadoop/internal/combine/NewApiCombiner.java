package io.github.vmpowersort.hadoop.internal.combine;

import java.io.IOException;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapred.Task.TaskReporter;
import org.apache.hadoop.mapreduce.RecordWriter;
import org.apache.hadoop.mapreduce.Reducer;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.apache.hadoop.mapreduce.TaskAttemptID;
import org.apache.hadoop.mapreduce.lib.reduce.WrappedReducer;
import org.apache.hadoop.util.ReflectionUtils;

/** Runs an {@code org.apache.hadoop.mapreduce.Reducer}. */
final class NewApiCombiner<K, V> extends JobCombiner<K, V> {
  private final Class<?> type;
  final TaskAttemptID task;
  final TaskReporter reporter;

  final RecordWriter<K, V> writer =
      new RecordWriter<>() {
        @Override
        public void write(K key, V value) throws IOException {
          output.collect(key, value);
        }

        @Override
        public void close(TaskAttemptContext context) {}
      };

  NewApiCombiner(JobConf job, Class<?> type, TaskAttemptID task, TaskReporter reporter)
      throws IOException {
    super(job, reporter);
    this.type = type;
    this.task = task;
    this.reporter = reporter;
  }

  @Override
  void run() throws IOException, InterruptedException {
    @SuppressWarnings("unchecked") // a job names its classes without their type arguments
    Reducer<K, V, K, V> reducer = (Reducer<K, V, K, V>) ReflectionUtils.newInstance(type, job);
    reducer.run(new WrappedReducer<K, V, K, V>().getReducerContext(new CombineContext<>(this)));
  }
}
