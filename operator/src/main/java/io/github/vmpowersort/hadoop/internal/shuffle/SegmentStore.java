package io.github.vmpowersort.hadoop.internal.shuffle;

import io.github.vmpowersort.hadoop.io.TaskFiles;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.io.compress.CompressionCodec;
import org.apache.hadoop.mapred.Counters;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapred.MapOutputFile;
import org.apache.hadoop.mapred.ShuffleConsumerPlugin;
import org.apache.hadoop.mapreduce.CryptoUtils;
import org.apache.hadoop.mapreduce.TaskID;
import org.jspecify.annotations.Nullable;

/** Where and how one reduce task keeps runs on disk, which is as IFile segments. Thread-safe. */
final class SegmentStore {
  /** Decompressed outputs take at most this part of the space that is free. */
  private static final int FREE_SPACE_SHARE = 16;

  final JobConf job;
  final int bufferBytes;
  final int cryptoPadding;
  final Counters.Counter spilledRecords;
  private final @Nullable CompressionCodec codec;
  private final TaskFiles files;
  private final MapOutputFile names;
  private final TaskID task;
  private final AtomicInteger fileCount = new AtomicInteger();

  /** Direct buffers are freed only by a collection, so each is used for many files. */
  private final Queue<ByteBuffer> spareBlocks = new ConcurrentLinkedQueue<>();

  private long expansionLeft;
  private boolean knowsFreeSpace;

  SegmentStore(ShuffleConsumerPlugin.Context<?, ?> context, ShuffleBudget budget)
      throws IOException {
    job = context.getJobConf();
    codec = context.getCodec();
    files = TaskFiles.of(((LocalFileSystem) context.getLocalFS()).getRaw());
    bufferBytes = budget.bufferBytes;
    expansionLeft = budget.mostExpanded;
    cryptoPadding = CryptoUtils.cryptoPadding(job);
    spilledRecords = context.getSpilledRecordsCounter();
    names = context.getMapOutputFile();
    names.setConf(job);
    task = context.getReduceId().getTaskID();
  }

  boolean outputsComeCompressed() {
    return codec != null;
  }

  @Nullable CompressionCodec codecIf(boolean compressed) {
    return compressed ? codec : null;
  }

  /**
   * Whether an output of this decoded size is to be stored as it comes. A fetch must decompress it
   * anyway, to check it. So the first outputs are kept that way, and never meet the codec again,
   * for as long as they are small beside their disk.
   */
  synchronized boolean keepsCompressed(long decodedBytes) throws IOException {
    if (codec == null) {
      return false;
    }
    if (!knowsFreeSpace) {
      expansionLeft = Math.min(expansionLeft, newFile(0).usableSpace() / FREE_SPACE_SHARE);
      knowsFreeSpace = true;
    }
    return decodedBytes > expansionLeft;
  }

  /** Counts an output that is about to be stored decompressed. */
  synchronized void noteExpanded(long decodedBytes) {
    expansionLeft -= decodedBytes;
  }

  /** Names a temporary file, in a local directory with room for it. */
  RunFile newFile(long expectedBytes) throws IOException {
    org.apache.hadoop.fs.Path name = names.getInputFileForWrite(task, expectedBytes);
    return new RunFile(files, name.suffix(".runs" + fileCount.incrementAndGet()), true);
  }

  RunFile fileOfMap(org.apache.hadoop.fs.Path name) {
    return new RunFile(files, name, false);
  }

  ByteBuffer takeBlock() {
    ByteBuffer spare = spareBlocks.poll();
    return spare != null ? spare : ByteBuffer.allocateDirect(Integer.highestOneBit(bufferBytes));
  }

  void returnBlock(ByteBuffer block) {
    spareBlocks.add(block);
  }
}
