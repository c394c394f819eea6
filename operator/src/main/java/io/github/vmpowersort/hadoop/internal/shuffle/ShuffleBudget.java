package io.github.vmpowersort.hadoop.internal.shuffle;

import io.github.vmpowersort.hadoop.internal.settings.NumericSettings;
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

  /** The most that fetched outputs may hold at once. */
  final long memoryLimit;

  /** A larger output is fetched straight to disk. */
  final long largestInMemory;

  /**
   * Stock decodes an output of up to this size as it fetches it, and blames the map if it cannot.
   */
  final long largestChecked;

  /** Outputs start to leave memory once they hold this much. */
  final long spillThreshold;

  /** What outputs may still hold when the reducer starts. */
  final long keptForReduce;

  /** The size of one read from disk. */
  final int bufferBytes;

  /** Fewer neighbours than this leave memory one by one, as they came. */
  final int shortestMerge;

  private final int mergeFactor;
  private final long decodingBytes;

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
    largestChecked = single;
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

    long evenShare = memoryLimit / LAST_MERGE_SHARE / mergeFactor;
    bufferBytes = (int) Math.max(SMALLEST_BUFFER, Math.min(LARGEST_BUFFER, evenShare));
    decodingBytes = decodingBytes(job, codec);

    // Memory serves to merge, combine or keep outputs. If the last merge can take every map's at
    // once and none may stay, a stop there only costs a merge and, with a codec, a recompression.
    // Small outputs still stop there, to share a file.
    boolean memoryHelps =
        keptForReduce > 0
            || job.getCombinerClass() != null
            || job.getNumMapTasks() > lastMergeWidth(Long.MAX_VALUE);
    largestInMemory = Math.min(single, memoryHelps ? LARGEST_ARRAY : SMALL_OUTPUT);

    // Compressing is dear. A merge must earn it: by combining, by making runs that the last merge
    // can take, or by being as wide as one of stock's.
    int mapsPerLastRun = (job.getNumMapTasks() - 1) / lastMergeWidth(Long.MAX_VALUE) + 1;
    boolean recompresses = codec != null && job.getCombinerClass() == null;
    shortestMerge = recompresses ? Math.max(2, Math.min(mergeFactor, mapsPerLastRun)) : 2;
  }

  /** How many runs on disk may feed the reducer, if the longest has this many bytes. */
  int lastMergeWidth(long longestRun) {
    return width(memoryLimit / LAST_MERGE_SHARE, longestRun);
  }

  /** How many runs an earlier merge may take. Half of the memory is its margin. */
  int earlierMergeWidth(long longestRun) {
    return width(memoryLimit / 2, longestRun);
  }

  /** Readers keep no file open, so memory alone limits a merge; the merge factor is the floor. */
  private int width(long memory, long longestRun) {
    // A run that fits one buffer is decoded at once, and gives its decoder back.
    long perRun = longestRun <= bufferBytes ? longestRun : bufferBytes + decodingBytes;
    long affordable = memory / Math.max(SMALLEST_BUFFER, perRun);
    return (int) Math.max(mergeFactor, Math.min(affordable, Integer.MAX_VALUE));
  }

  private long decodingBytes(JobConf job, @Nullable CompressionCodec codec) {
    long bytes = 0;
    if (codec != null) {
      bytes += codec instanceof SplittableCompressionCodec ? BZIP2_DECODER_BYTES : DECODER_BYTES;
    }
    if (CryptoUtils.isEncryptedSpillEnabled(job)) {
      long kilobytes =
          job.getInt(
              MRJobConfig.MR_ENCRYPTED_INTERMEDIATE_DATA_BUFFER_KB,
              MRJobConfig.DEFAULT_MR_ENCRYPTED_INTERMEDIATE_DATA_BUFFER_KB);
      bytes += 3 * kilobytes * 1024; // Cipher text, plain text, and a copy on the way in.
    }
    return bytes == 0 ? 0 : bytes + bufferBytes;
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
