package io.github.vmpowersort.hadoop.internal.sorter;

import io.github.vmpowersort.hadoop.PowersortSorter;
import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.io.DataInputBuffer;
import org.apache.hadoop.io.VIntWritable;
import org.apache.hadoop.io.WritableComparable;
import org.apache.hadoop.io.WritableUtils;
import org.apache.hadoop.mapred.IFile;
import org.apache.hadoop.mapred.IndexRecord;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapred.MapOutputCollector;
import org.apache.hadoop.mapred.MapTask;
import org.apache.hadoop.mapred.SpillRecord;
import org.apache.hadoop.mapred.Task;
import org.apache.hadoop.mapred.Task.TaskReporter;
import org.apache.hadoop.mapred.TaskAttemptID;
import org.apache.hadoop.mapreduce.TaskType;
import org.apache.hadoop.util.IndexedSorter;
import org.apache.hadoop.util.Progress;

/** Hadoop's own map output buffer with our sorter. Each record's value is its emit number. */
final class StockMapTask {
  final JobConf job = new JobConf();
  MapTask.MapOutputBuffer<Object, Object> buffer = new MapTask.MapOutputBuffer<>();
  private final MapTask task =
      new MapTask("job.xml", new TaskAttemptID("test", 1, TaskType.MAP, 0, 0), 0, null, 1);

  StockMapTask(Path folder, int partitions, int megabytes) {
    job.set("mapreduce.cluster.local.dir", folder.toString());
    job.setInt("mapreduce.task.io.sort.mb", megabytes);
    job.setNumReduceTasks(partitions);
    job.setMapOutputValueClass(VIntWritable.class);
    job.setClass("map.sort.class", PowersortSorter.class, IndexedSorter.class);
  }

  int partitionOf(Object key) {
    return Math.floorMod(key.hashCode(), job.getNumReduceTasks());
  }

  /** Emits the records, and leaves the last of them in the buffer. */
  void emit(int count, IntFunction<? extends WritableComparable<?>> keys) throws Exception {
    job.setMapOutputKeyClass(keys.apply(0).getClass());
    task.setConf(job);
    task.localizeConfiguration(job);
    field(MapTask.class, "sortPhase").set(task, new Progress());
    Task.TaskReporter reporter = task.new TaskReporter(new Progress(), null);
    buffer.init(new MapOutputCollector.Context(task, job, reporter));
    for (int i = 0; i < count; i++) {
      Object key = keys.apply(i);
      buffer.collect(key, new VIntWritable(i), partitionOf(key));
    }
  }

  /** The emit numbers in the task's output, partition after partition. */
  List<Integer> finish() throws Exception {
    buffer.flush();
    buffer.close();
    List<Integer> numbers = new ArrayList<>();
    SpillRecord index = new SpillRecord(task.getMapOutputFile().getOutputIndexFile(), job);
    for (int partition = 0; partition < index.size(); partition++) {
      read(index.getIndex(partition), numbers);
    }
    return numbers;
  }

  private void read(IndexRecord segment, List<Integer> numbers) throws IOException {
    FileSystem files = FileSystem.getLocal(job).getRaw();
    try (FSDataInputStream in = files.open(task.getMapOutputFile().getOutputFile())) {
      in.seek(segment.startOffset);
      IFile.Reader<?, ?> reader = new IFile.Reader<>(job, in, segment.partLength, null, null);
      DataInputBuffer bytes = new DataInputBuffer();
      while (reader.nextRawKey(new DataInputBuffer())) {
        reader.nextRawValue(bytes);
        numbers.add(WritableUtils.readVInt(bytes));
      }
    }
  }

  static Field field(Class<?> owner, String name) throws NoSuchFieldException {
    Field field = owner.getDeclaredField(name);
    field.setAccessible(true);
    return field;
  }
}
