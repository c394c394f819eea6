package io.github.vmpowersort.formats;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.WritableUtils;
import org.apache.hadoop.mapreduce.InputFormat;
import org.apache.hadoop.mapreduce.InputSplit;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.RecordReader;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.apache.hadoop.mapreduce.TaskAttemptID;
import org.apache.hadoop.mapreduce.lib.input.FileInputFormat;
import org.apache.hadoop.mapreduce.lib.input.FileSplit;
import org.apache.hadoop.mapreduce.task.TaskAttemptContextImpl;

/** Reads files through a format as a job's maps would, without running a job. */
final class Inputs {
  private Inputs() {}

  static Job job(long splitBytes, Path... files) throws IOException {
    Configuration settings = new Configuration(false);
    Job job = Job.getInstance(settings);
    for (Path file : files) {
      FileInputFormat.addInputPath(job, new org.apache.hadoop.fs.Path(file.toUri()));
    }
    FileInputFormat.setMaxInputSplitSize(job, splitBytes);
    return job;
  }

  static TaskAttemptContext task(Job job) {
    return new TaskAttemptContextImpl(job.getConfiguration(), new TaskAttemptID());
  }

  /** Returns the splits by map number: sorted as the submitter sorts them, then serialized. */
  static List<FileSplit> maps(InputFormat<?, ?> format, Job job) throws Exception {
    return format.getSplits(job).stream()
        .map(FileSplit.class::cast)
        .sorted(Comparator.comparingLong(FileSplit::getLength).reversed())
        .map(split -> WritableUtils.clone(split, job.getConfiguration()))
        .toList();
  }

  static <K, V, R> List<R> read(InputFormat<K, V> format, Job job, BiFunction<K, V, R> copy)
      throws Exception {
    List<R> records = new ArrayList<>();
    TaskAttemptContext task = task(job);
    for (InputSplit split : maps(format, job)) {
      try (RecordReader<K, V> reader = format.createRecordReader(split, task)) {
        reader.initialize(split, task);
        while (reader.nextKeyValue()) {
          records.add(copy.apply(reader.getCurrentKey(), reader.getCurrentValue()));
        }
      }
    }
    return records;
  }
}
