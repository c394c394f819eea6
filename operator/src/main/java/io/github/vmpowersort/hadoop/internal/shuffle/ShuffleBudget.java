package io.github.vmpowersort.hadoop.internal.shuffle;

import io.github.vmpowersort.hadoop.internal.settings.NumericSettings;
import io.github.vmpowersort.internal.core.Bytes;
import io.github.vmpowersort.internal.core.Framing;
import io.github.vmpowersort.internal.memory.Heap;
import org.apache.hadoop.io.compress.CompressionCodec;
import org.apache.hadoop.io.compress.SplittableCompressionCodec;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapreduce.CryptoUtils;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.jspecify.annotations.Nullable;

/** Hadoop's shuffle memory settings, checked and turned into bytes. */
final class ShuffleBudget {
  /** The longest array that every JVM allows. */
  static final int LARGEST_ARRAY = Integer.MAX_VALUE - 8;

  /** A read this long pays for opening its file; a longer one would be humongous to G1. */
  private static final int LARGEST_BUFFER = 256 << 10;

  private static final int SMALLEST_BUFFER = 4 << 10;

  /** The reducer runs beside the last merge, whose buffers so get only 2% of a default heap. */
  private static final int LAST_MERGE_SHARE = 32;

  /** Snappy's and LZ4's decoders hold three blocks of 256 KB; the others but bzip2 hold less. */
  private static final int DECODER_BYTES = 1 << 20;

  /** Five bytes for each of a block's 900,000. It is Hadoop's only splittable codec. */
  private static final int BZIP2_DECODER_BYTES = 5 << 20;

  /** Below this, a file of its own costs an output more than a merge in memory does. */
  private static final int SMALL_OUTPUT = 1 << 20;

  /** The most of the heap that fetched outputs may take at once. */
  final long memoryLimit;

  /** An output that takes more of the heap is always fetched straight to disk. */
  final long largestInMemory;

  /** The most that is stored decompressed. More would not be read back from the page cache. */
  final long mostExpanded;

  /** What a merge before the last may hold. The other half of the memory is its margin. */
  final long earlierMergeBytes;

  /** What the last merge may hold, if it is wider than the merge factor. */
  final long lastMergeBytes;

  /** What the keys of outputs that were never surveyed may take, at worst, of that margin. */
  final long unsurveyedBytes;

  /** Outputs start to leave memory once they hold this much. */
  final long spillThreshold;

  /** What outputs may still hold when the reducer starts. */
  final long keptForReduce;

  /** The size of one read from disk. */
  final int bufferBytes;

  /** Fewer compressed neighbours than this leave memory one by one, as they came. */
  final int shortestCompressedMerge;

  final int mergeFactor;

  private final int maps;
  private final boolean combinesOrKeeps;
  private final long cipherBytes;
  private final long decoderBytes;

  ShuffleBudget(JobConf job, @Nullable CompressionCodec codec) {
    NumericSettings numbers = new NumericSettings(job);
    long heap =
        numbers.getLong(
            MRJobConfig.REDUCE_MEMORY_TOTAL_BYTES,
            Runtime.getRuntime().maxMemory(),
            0,
            "at least 0");
    memoryLimit =
        share(
            heap,
            numbers,
            MRJobConfig.SHUFFLE_INPUT_BUFFER_PERCENT,
            MRJobConfig.DEFAULT_SHUFFLE_INPUT_BUFFER_PERCENT);
    long single = share(memoryLimit, numbers, MRJobConfig.SHUFFLE_MEMORY_LIMIT_PERCENT, 0.25f);
    largestInMemory = Math.min(single, LARGEST_ARRAY);
    mostExpanded = heap;
    earlierMergeBytes = memoryLimit / 2;
    lastMergeBytes = memoryLimit / LAST_MERGE_SHARE;
    unsurveyedBytes = memoryLimit / 4;
    keptForReduce = share(memoryLimit, numbers, MRJobConfig.REDUCE_INPUT_BUFFER_PERCENT, 0);
    // Stock takes a threshold above 1, and so do we: memory then empties only when it is full.
    double spillShare =
        numbers.getFloat(
            MRJobConfig.SHUFFLE_MERGE_PERCENT,
            MRJobConfig.DEFAULT_SHUFFLE_MERGE_PERCENT,
            0,
            Float.POSITIVE_INFINITY,
            "at least 0");
    spillThreshold = (long) (memoryLimit * spillShare);
    mergeFactor =
        numbers.getInt(
            MRJobConfig.IO_SORT_FACTOR, MRJobConfig.DEFAULT_IO_SORT_FACTOR, 2, "at least 2");

    long evenShare = lastMergeBytes / mergeFactor;
    bufferBytes = (int) Math.max(SMALLEST_BUFFER, Math.min(LARGEST_BUFFER, evenShare));
    decoderBytes =
        codec instanceof SplittableCompressionCodec ? BZIP2_DECODER_BYTES : DECODER_BYTES;
    cipherBytes = cipherBytes(job);
    maps = job.getNumMapTasks();
    combinesOrKeeps = keptForReduce > 0 || job.getCombinerClass() != null;
    // Compressing is dear. A merge must earn it: by combining, by making runs that the last merge
    // can take, or by being as wide as one of stock's.
    long mapsPerLastRun = (maps - 1) / usualLastWidth(true) + 1;
    shortestCompressedMerge =
        job.getCombinerClass() != null
            ? 2
            : (int) Math.max(2, Math.min(mergeFactor, mapsPerLastRun));
  }

  /**
   * Whether an output of this decoded size should be fetched to memory. Memory serves to merge,
   * combine or keep outputs. If the last merge can take every map's at once and none may stay, a
   * stop there only costs a merge. Small outputs still stop there, to share a file.
   */
  boolean belongsInMemory(long bytes, boolean compressed) {
    return bytes <= largestInMemory
        && Heap.costOf(bytes) <= largestInMemory
        && (bytes <= SMALL_OUTPUT || combinesOrKeeps || maps > usualLastWidth(compressed));
  }

  /** How many long runs with short keys the last merge can take. */
  private long usualLastWidth(boolean compressed) {
    return Math.max(mergeFactor, lastMergeBytes / readerCost(Long.MAX_VALUE, compressed));
  }

  /** What a merge holds to read a run of so many bytes from disk, apart from a long key. */
  long readerCost(long runBytes, boolean compressed) {
    if (runBytes <= bufferBytes) {
      // It is decoded at once, and gives its decoder back.
      return Math.max(SMALLEST_BUFFER, runBytes);
    }
    long decoding = cipherBytes + (compressed ? decoderBytes : 0);
    return decoding == 0 ? bufferBytes : decoding + 2L * bufferBytes;
  }

  /** A key that does not fit a read buffer is gathered in an array, which the merge then keeps. */
  long keyCost(long keyBytes) {
    long gathered = Framing.MAX_HEADER_BYTES + keyBytes;
    return gathered <= bufferBytes ? 0 : Heap.costOf(gathered + Bytes.SLACK);
  }

  private static long cipherBytes(JobConf job) {
    if (!CryptoUtils.isEncryptedSpillEnabled(job)) {
      return 0;
    }
    long kilobytes =
        job.getInt(
            MRJobConfig.MR_ENCRYPTED_INTERMEDIATE_DATA_BUFFER_KB,
            MRJobConfig.DEFAULT_MR_ENCRYPTED_INTERMEDIATE_DATA_BUFFER_KB);
    return 3 * kilobytes * 1024; // Cipher text, plain text, and a copy on the way in.
  }

  private static long share(long whole, NumericSettings numbers, String name, float byDefault) {
    double fraction = numbers.getFloat(name, byDefault, 0, 1, "from 0 to 1");
    return (long) (whole * fraction);
  }

  @Override
  public String toString() {
    return String.format(
        "memory limit %d, largest output in memory %d, spill threshold %d, kept for reduce %d,"
            + " read buffer %d",
        memoryLimit, largestInMemory, spillThreshold, keptForReduce, bufferBytes);
  }
}
