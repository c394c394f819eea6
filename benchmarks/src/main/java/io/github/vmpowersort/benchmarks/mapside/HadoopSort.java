package io.github.vmpowersort.benchmarks.mapside;

import io.github.vmpowersort.hadoop.PowersortCollector;
import io.github.vmpowersort.hadoop.PowersortCounter;
import io.github.vmpowersort.hadoop.PowersortSorter;
import java.io.IOException;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.io.DataInputBuffer;
import org.apache.hadoop.io.Writable;
import org.apache.hadoop.io.compress.CompressionCodec;
import org.apache.hadoop.io.compress.DefaultCodec;
import org.apache.hadoop.mapred.IFile;
import org.apache.hadoop.mapred.IndexRecord;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapred.MapOutputCollector;
import org.apache.hadoop.mapred.MapOutputFile;
import org.apache.hadoop.mapred.MapTask;
import org.apache.hadoop.mapred.SpillRecord;
import org.apache.hadoop.mapred.Task;
import org.apache.hadoop.mapred.TaskAttemptID;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.apache.hadoop.mapreduce.TaskType;
import org.apache.hadoop.util.Progress;
import org.apache.hadoop.util.ReflectionUtils;
import org.jspecify.annotations.Nullable;

/** Drives a map output collector as {@code MapTask} does, from {@code init} to {@code close}. */
final class HadoopSort implements SortTask {
  private final Records records;
  private final JobConf job;
  private final Contender contender;
  private final MapTask task;
  private final Task.TaskReporter reporter;

  HadoopSort(Records records, JobConf job, Contender contender) throws IOException {
    this.records = records;
    this.job = job;
    this.contender = contender;
    if (contender == Contender.SORTER) {
      job.set(MRJobConfig.MAP_SORT_CLASS, PowersortSorter.class.getName());
    } else if (contender == Contender.COLLECTOR) {
      job.set(MRJobConfig.MAP_OUTPUT_COLLECTOR_CLASS_ATTR, PowersortCollector.class.getName());
    }
    task = new DetachedMapTask();
    task.setConf(job);
    task.localizeConfiguration(job);
    reporter = task.new TaskReporter(new Progress(), null);
    // A real task has loaded its file system before it makes a collector.
    FileSystem.getLocal(job);
  }

  @Override
  public void sort() throws IOException, InterruptedException, ClassNotFoundException {
    MapOutputCollector<Object, Writable> collector = newCollector();
    collector.init(new MapOutputCollector.Context(task, job, reporter));
    int partitions = job.getNumReduceTasks();
    for (int position = 0; position < records.count(); position++) {
      map(position, collector, partitions);
    }
    collector.flush();
    collector.close();
  }

  /** A method of its own, as a mapper's is, so that the JIT compiles it early. */
  private void map(int position, MapOutputCollector<Object, Writable> collector, int partitions)
      throws IOException, InterruptedException {
    records.load(position);
    collector.collect(records.key(), records.value(), records.partition(position, partitions));
  }

  @SuppressWarnings("unchecked") // A collector takes whatever classes its job names.
  private MapOutputCollector<Object, Writable> newCollector() {
    Class<?> type =
        job.getClass(MRJobConfig.MAP_OUTPUT_COLLECTOR_CLASS_ATTR, MapTask.MapOutputBuffer.class);
    return (MapOutputCollector<Object, Writable>) ReflectionUtils.newInstance(type, job);
  }

  @Override
  public void check() throws IOException {
    boolean ours = reporter.getCounter(PowersortCounter.COLLECTOR_TASKS).getValue() > 0;
    if (ours != (contender == Contender.COLLECTOR)) {
      throw new IllegalStateException("another collector ran in place of " + contender);
    }
    OutputChecker checker = new OutputChecker(records, job, ours);
    MapOutputFile output = task.getMapOutputFile();
    SpillRecord index = new SpillRecord(output.getOutputIndexFile(), job);
    FileSystem disk = FileSystem.getLocal(job).getRaw();
    DataInputBuffer key = new DataInputBuffer();
    DataInputBuffer value = new DataInputBuffer();
    for (int partition = 0; partition < index.size(); partition++) {
      IndexRecord segment = index.getIndex(partition);
      try (FSDataInputStream in = disk.open(output.getOutputFile())) {
        in.seek(segment.startOffset);
        IFile.Reader<Writable, Writable> reader =
            new IFile.Reader<>(job, in, segment.partLength, codec(), null);
        while (reader.nextRawKey(key)) {
          reader.nextRawValue(value);
          checker.accept(partition, key, value);
        }
        reader.close();
      }
    }
    checker.finish();
  }

  private @Nullable CompressionCodec codec() {
    return job.getCompressMapOutput()
        ? ReflectionUtils.newInstance(job.getMapOutputCompressorClass(DefaultCodec.class), job)
        : null;
  }

  @Override
  public void close() {}

  /** A task that is never run, and so has to bring the sort phase that running would create. */
  private static final class DetachedMapTask extends MapTask {
    private final Progress sortPhase = new Progress();

    DetachedMapTask() {
      super("job.xml", new TaskAttemptID("mapside", 1, TaskType.MAP, 0, 0), 0, null, 1);
    }

    @Override
    public Progress getSortPhase() {
      return sortPhase;
    }
  }
}
