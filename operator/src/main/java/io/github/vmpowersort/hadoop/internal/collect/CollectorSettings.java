package io.github.vmpowersort.hadoop.internal.collect;

import io.github.vmpowersort.hadoop.internal.combine.StockSpills;
import io.github.vmpowersort.hadoop.internal.settings.NumericSettings;
import java.io.IOException;
import org.apache.hadoop.io.compress.CompressionCodec;
import org.apache.hadoop.io.compress.DefaultCodec;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.apache.hadoop.util.ReflectionUtils;
import org.jspecify.annotations.Nullable;

/** The settings of Hadoop's map side, read and checked once, before any record comes. */
final class CollectorSettings {
  private static final int NO_LIMIT = -1;

  /** Not a constant of Hadoop 3.3. */
  private static final String SPILL_LIMIT = "mapreduce.task.spill.files.count.limit";

  final long bufferBytes;
  final double spillFraction;

  /** Whether the task is ended if its files outgrow a limit. */
  final boolean limitsDisk;

  final int mergeFactor;
  final StockSpills stockSpills;

  private final int spillLimit;

  private CollectorSettings(JobConf job) {
    NumericSettings numbers = new NumericSettings(job);
    bufferBytes =
        (long) intAtLeast(numbers, MRJobConfig.IO_SORT_MB, MRJobConfig.DEFAULT_IO_SORT_MB, 1) << 20;
    long heap = Runtime.getRuntime().maxMemory();
    if (bufferBytes >= heap) {
      throw numbers.invalid(
          MRJobConfig.IO_SORT_MB, "the task's whole heap is " + (heap >> 20) + " MB");
    }
    spillFraction = spillFraction(numbers);
    limitsDisk = job.getLong(MRJobConfig.JOB_SINGLE_DISK_LIMIT_BYTES, NO_LIMIT) >= 0;
    mergeFactor =
        intAtLeast(numbers, MRJobConfig.IO_SORT_FACTOR, MRJobConfig.DEFAULT_IO_SORT_FACTOR, 2);
    int minSpills = intAtLeast(numbers, MRJobConfig.MAP_COMBINE_MIN_SPILLS, 3, 0);
    stockSpills = new StockSpills(bufferBytes, (float) spillFraction, minSpills);
    spillLimit = intAtLeast(numbers, SPILL_LIMIT, NO_LIMIT, NO_LIMIT);
    // No index is cached, but a value that makes no sense is still worth reporting.
    intAtLeast(numbers, MRJobConfig.INDEX_CACHE_MEMORY_LIMIT, 0, 0);
  }

  /** A bad number is an {@link IOException}, as on Hadoop's map side. */
  static CollectorSettings of(JobConf job) throws IOException {
    try {
      return new CollectorSettings(job);
    } catch (IllegalArgumentException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  static @Nullable CompressionCodec codecOf(JobConf job) {
    return job.getCompressMapOutput()
        ? ReflectionUtils.newInstance(job.getMapOutputCompressorClass(DefaultCodec.class), job)
        : null;
  }

  /**
   * A spill of Hadoop's may hold a whole buffer, whatever the spill percent. So ours count against
   * the limit only once they also hold that many whole buffers.
   */
  void checkSpills(int spills, long spilledBytes) throws IOException {
    if (spillLimit != NO_LIMIT && spills > spillLimit && spilledBytes / bufferBytes >= spillLimit) {
      throw new IOException(
          "Too many spill files: " + spills + ", while \"" + SPILL_LIMIT + "\" is " + spillLimit);
    }
  }

  private static double spillFraction(NumericSettings numbers) {
    return numbers.getFloat(
        MRJobConfig.MAP_SORT_SPILL_PERCENT, 0.8f, Float.MIN_VALUE, 1, "above 0 and at most 1");
  }

  private static int intAtLeast(NumericSettings numbers, String name, int byDefault, int least) {
    String rule = "a whole number from " + least + " to " + Integer.MAX_VALUE;
    return numbers.getInt(name, byDefault, least, rule);
  }
}
