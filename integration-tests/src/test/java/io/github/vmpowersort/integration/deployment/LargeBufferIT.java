package io.github.vmpowersort.integration.deployment;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.vmpowersort.hadoop.PowersortCounter;
import io.github.vmpowersort.integration.harness.Engine;
import io.github.vmpowersort.integration.harness.Jobs;
import io.github.vmpowersort.integration.harness.MapAttempt;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.hadoop.io.BytesWritable;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.compress.SnappyCodec;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.junit.jupiter.api.Test;

/** A buffer past stock's limit of 2047 MB, really filled past what an int can address. */
class LargeBufferIT {
  private static final int RECORDS = 2_200_000;
  private static final int KEYS = 100_003;

  @Test
  void moreThanTwoGigabytesSortWithoutASpill() throws Exception {
    JobConf job = Jobs.small(1);
    job.setInt(MRJobConfig.IO_SORT_MB, 2_500);
    job.setFloat(MRJobConfig.MAP_SORT_SPILL_PERCENT, 1);
    job.setMapOutputKeyClass(IntWritable.class);
    job.setMapOutputValueClass(BytesWritable.class);
    job.setMapOutputCompressorClass(SnappyCodec.class); // Spares the disk: values are mostly zeros.
    try (MapAttempt attempt = new MapAttempt(Engine.COLLECTOR, job)) {
      attempt.run(
          collector -> {
            BytesWritable value = new BytesWritable(new byte[1_000]);
            for (int number = 0; number < RECORDS; number++) {
              ByteBuffer.wrap(value.getBytes()).putInt(number);
              collector.collect(new IntWritable(keyOf(number)), value, 0);
            }
          });

      assertThat(attempt.counter(PowersortCounter.SPILLS)).isZero();
      assertThat(attempt.counter(PowersortCounter.PEAK_BUFFER_BYTES))
          .isBetween(1L << 31, 2_500L << 20);
      LongStream.Builder seen = LongStream.builder();
      attempt.readOutput(
          record ->
              seen.add(
                  pair(
                      ByteBuffer.wrap(record.key()).getInt(),
                      ByteBuffer.wrap(record.value()).getInt(Integer.BYTES))));
      long[] expected =
          IntStream.range(0, RECORDS)
              .mapToLong(number -> pair(keyOf(number), number))
              .sorted()
              .toArray();
      assertThat(Arrays.mismatch(seen.build().toArray(), expected))
          .as("first wrong record")
          .isEqualTo(-1);
    }
  }

  private static int keyOf(int number) {
    return (int) (number * 7_919L % KEYS);
  }

  private static long pair(int key, int number) {
    return (long) key << Integer.SIZE | number;
  }
}
