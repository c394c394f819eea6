package io.github.vmpowersort.hadoop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.apache.hadoop.io.BytesWritable;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.Writable;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.apache.hadoop.mapreduce.TaskCounter;
import org.junit.jupiter.api.Test;

/** The collector against a plain stable sort. */
class PowersortCollectorTest {
  private static final int MEGABYTE = 1 << 20;

  @Property(tries = 70, seed = "20260101", shrinking = ShrinkingMode.OFF)
  void sortsStablyWithinItsBudget(@ForAll KeyKind kind, @ForAll InputShape shape, @ForAll long seed)
      throws Exception {
    Random random = new Random(seed);
    int partitions = oneOf(random, 1, 1, 2, 7, 16, 300, 5000);
    int padding = oneOf(random, 0, 0, 5, 11, 40, 130, 1533, 6000);
    int valueBytes = oneOf(random, 1, 1, 20, 200, 3000, 9000);
    int count = random.nextInt(Math.min(60_000, 5 * MEGABYTE / (padding + valueBytes)));
    try (MapRig rig = new MapRig(kind.keyClass, BytesWritable.class, partitions)) {
      kind.configure(rig.job);
      rig.job.setFloat(MRJobConfig.MAP_SORT_SPILL_PERCENT, oneOf(random, 100, 80, 80, 30) / 100f);
      rig.job.setInt(MRJobConfig.IO_SORT_FACTOR, oneOf(random, 2, 3, 10));
      rig.job.setCompressMapOutput(random.nextInt(8) == 0);
      rig.start();
      int[] ranks = shape.ranks(count, random);
      for (int i = 0; i < count; i++) {
        Writable key = kind.key(ranks[i], padding);
        int size = random.nextInt(8000) == 0 ? 60_000 : random.nextInt(valueBytes);
        rig.emit(key, numbered(i, size), Math.floorMod(ranks[i] / 2 * 31, partitions));
      }

      rig.assertStablySorted();
      assertThat(rig.counter(TaskCounter.MAP_OUTPUT_RECORDS)).isEqualTo(count);
      assertThat(rig.counter(PowersortCounter.PEAK_BUFFER_BYTES)).isBetween(1L, (long) MEGABYTE);
    }
  }

  @Test
  void holdsOneLargeValueAtATime() throws Exception {
    try (MapRig rig = new MapRig(IntWritable.class, BytesWritable.class, 1).start()) {
      for (int i = 0; i < 24; i++) {
        rig.emit(new IntWritable(i * 7 % 5), numbered(i, i % 2 == 0 ? 450_000 : 3), 0);
      }

      rig.assertStablySorted();
      assertThat(rig.counter(PowersortCounter.PEAK_BUFFER_BYTES)).isLessThanOrEqualTo(MEGABYTE);
    }
  }

  @Test
  void exceedsItsBudgetByOneOversizedRecordAtMost() throws Exception {
    int oversized = 3 * MEGABYTE;
    try (MapRig rig = new MapRig(IntWritable.class, BytesWritable.class, 1).start()) {
      for (int i = 0; i < 9000; i++) {
        rig.emit(new IntWritable(i % 3), numbered(i, i % 2000 == 7 ? oversized : 100), 0);
      }

      rig.assertStablySorted();
      assertThat(rig.counter(PowersortCounter.PEAK_BUFFER_BYTES)).isLessThan(MEGABYTE + oversized);
    }
  }

  @Test
  void keepsRecordsThatHaveNoBytes() throws Exception {
    try (MapRig rig = new MapRig(NullWritable.class, NullWritable.class, 2).start()) {
      for (int i = 0; i < 900_000; i++) {
        rig.emit(NullWritable.get(), NullWritable.get(), i % 2);
      }

      rig.assertStablySorted();
    }
  }

  @Test
  void goesOnAfterASerializerHasThrown() throws Exception {
    try (MapRig rig = new MapRig(IntWritable.class, Breaking.class, 1).start()) {
      for (int size : new int[] {10, 100_000, 20}) {
        rig.emit(new IntWritable(-size), new Breaking(size, false), 0);
        assertThatThrownBy(() -> rig.emit(new IntWritable(0), new Breaking(size, true), 0))
            .hasMessage("broken");
      }

      rig.assertStablySorted();
    }
  }

  private record Breaking(int size, boolean breaks) implements Writable {
    @Override
    public void write(DataOutput out) throws IOException {
      out.write(new byte[size]);
      if (breaks) {
        throw new IOException("broken");
      }
    }

    @Override
    public void readFields(DataInput in) {
      throw new UnsupportedOperationException();
    }
  }

  static BytesWritable numbered(int number, int extraBytes) {
    byte[] bytes = new byte[Integer.BYTES + extraBytes];
    Arrays.fill(bytes, (byte) number);
    return new BytesWritable(ByteBuffer.wrap(bytes).putInt(number).array());
  }

  private static int oneOf(Random random, int... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
