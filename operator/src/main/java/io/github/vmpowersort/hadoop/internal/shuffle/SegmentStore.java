package io.github.vmpowersort.hadoop.internal.shuffle;

import java.io.IOException;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.compress.CompressionCodec;
import org.apache.hadoop.mapred.Counters;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapred.MapOutputFile;
import org.apache.hadoop.mapred.ShuffleConsumerPlugin;
import org.apache.hadoop.mapreduce.CryptoUtils;
import org.apache.hadoop.mapreduce.TaskID;
import org.jspecify.annotations.Nullable;

/** Where and how one reduce task keeps runs on disk: as IFile segments, coded as map output is. */
final class SegmentStore {
  final JobConf job;
  final @Nullable CompressionCodec codec;
  final FileSystem disk;
  final int bufferBytes;
  final long largestChecked;
  final int cryptoPadding;
  final Counters.Counter spilledRecords;

  private final MapOutputFile names;
  private final TaskID task;
  private final AtomicInteger files = new AtomicInteger();

  SegmentStore(ShuffleConsumerPlugin.Context<?, ?> context, ShuffleBudget budget)
      throws IOException {
    job = context.getJobConf();
    codec = context.getCodec();
    disk = ((LocalFileSystem) context.getLocalFS()).getRaw();
    bufferBytes = budget.bufferBytes;
    largestChecked = budget.largestChecked;
    cryptoPadding = CryptoUtils.cryptoPadding(job);
    spilledRecords = context.getSpilledRecordsCounter();
    names = context.getMapOutputFile();
    names.setConf(job);
    task = context.getReduceId().getTaskID();
  }

  /** Names a temporary file, in a local directory with room for it. */
  RunFile newFile(long expectedBytes) throws IOException {
    Path name = names.getInputFileForWrite(task, expectedBytes);
    return new RunFile(disk, name.suffix(".runs" + files.incrementAndGet()), true);
  }
}
