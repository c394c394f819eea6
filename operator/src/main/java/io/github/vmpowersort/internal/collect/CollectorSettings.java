package io.github.vmpowersort.internal.collect;

import io.github.vmpowersort.internal.buffer.MemoryBudget;
import io.github.vmpowersort.internal.settings.NumericSettings;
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

  final MemoryBudget budget;
  final int mergeFactor;
  final int minSpillsForCombine;
  final @Nullable CompressionCodec codec;
  private final int spillLimit;

  CollectorSettings(JobConf job) throws IOException {
    NumericSettings<IOException> numbers = new NumericSettings<>(job, IOException::new);
    long bufferBytes =
        (long) intAtLeast(numbers, MRJobConfig.IO_SORT_MB, MRJobConfig.DEFAULT_IO_SORT_MB, 1) << 20;
    long heap = Runtime.getRuntime().maxMemory();
    if (bufferBytes >= heap) {
      throw numbers.invalid(
          MRJobConfig.IO_SORT_MB, "the task's whole heap is " + (heap >> 20) + " MB");
    }
    budget = new MemoryBudget(bufferBytes, spillFraction(numbers), job.getNumReduceTasks());
    mergeFactor =
        intAtLeast(numbers, MRJobConfig.IO_SORT_FACTOR, MRJobConfig.DEFAULT_IO_SORT_FACTOR, 2);
    minSpillsForCombine = intAtLeast(numbers, MRJobConfig.MAP_COMBINE_MIN_SPILLS, 3, 0);
    spillLimit = intAtLeast(numbers, SPILL_LIMIT, NO_LIMIT, NO_LIMIT);
    // No index is cached, but a value that makes no sense is still worth reporting.
    intAtLeast(numbers, MRJobConfig.INDEX_CACHE_MEMORY_LIMIT, 0, 0);
    codec =
        job.getCompressMapOutput()
            ? ReflectionUtils.newInstance(job.getMapOutputCompressorClass(DefaultCodec.class), job)
            : null;
  }

  /**
   * A small buffer holds fewer records here than in Hadoop. So spills count against the limit only
   * once they also hold more than that many full buffers, where Hadoop would have failed too.
   */
  void checkSpillCount(int spills, long spilledBytes) throws IOException {
    if (spillLimit != NO_LIMIT
        && spills > spillLimit
        && spilledBytes / budget.spillAtBytes() >= spillLimit) {
      throw new IOException(
          "Too many spill files: " + spills + ", while \"" + SPILL_LIMIT + "\" is " + spillLimit);
    }
  }

  private static double spillFraction(NumericSettings<IOException> numbers) throws IOException {
    return numbers.getFloat(
        MRJobConfig.MAP_SORT_SPILL_PERCENT,
        0.8f,
        share -> share > 0 && share <= 1,
        "above 0 and at most 1");
  }

  private static int intAtLeast(
      NumericSettings<IOException> numbers, String name, int byDefault, int least)
      throws IOException {
    String rule = "a whole number from " + least + " to " + Integer.MAX_VALUE;
    return numbers.getInt(name, byDefault, value -> value >= least, rule);
  }
}
