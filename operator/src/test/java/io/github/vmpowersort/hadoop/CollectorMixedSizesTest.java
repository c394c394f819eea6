package io.github.vmpowersort.hadoop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIndexOutOfBoundsException;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.apache.hadoop.io.BytesWritable;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.io.Writable;
import org.apache.hadoop.mapreduce.MRJobConfig;

/** Batches of small records, among which a larger one may come, or one that cannot be written. */
class CollectorMixedSizesTest {
  /** Writes bytes that depend on its number, a piece at a time, and then perhaps fails. */
  record Pieces(int number, int size, int pieceSize, boolean fails) implements Writable {
    @Override
    public void write(DataOutput out) throws IOException {
      byte[] bytes = new byte[size];
      new Random(number).nextBytes(bytes);
      for (int from = 0; from < size; from += pieceSize) {
        out.write(bytes, from, Math.min(pieceSize, size - from));
      }
      if (fails) {
        throw new IOException("Refused");
      }
    }

    @Override
    public void readFields(DataInput in) {
      throw new AssertionError("values are never read");
    }
  }

  @Property(tries = 25, seed = "20261221", shrinking = ShrinkingMode.OFF)
  void recordsOfAnySizeMayComeAmongSmallOnes(@ForAll long seed) throws Exception {
    Random random = new Random(seed);
    int partitions = 2 + random.nextInt(1 << random.nextInt(10));
    int megabytes = 16 << random.nextInt(3);
    int usualSize = 1 + random.nextInt(megabytes);
    int rarity = 1000 << random.nextInt(6);
    boolean skewed = random.nextBoolean();
    try (MapRig rig = new MapRig(IntWritable.class, Pieces.class, partitions)) {
      rig.job.setInt(MRJobConfig.IO_SORT_MB, megabytes);
      rig.job.setFloat(MRJobConfig.MAP_SORT_SPILL_PERCENT, random.nextBoolean() ? 0.8f : 0.02f);
      rig.start();
      for (int i = 0; i < 70_000; i++) {
        boolean odd = random.nextInt(rarity) == 0;
        int size = odd ? random.nextInt(2 << random.nextInt(22)) : random.nextInt(usualSize);
        Pieces value = new Pieces(i, size, 1 + random.nextInt(size + 1), odd && i % 3 == 0);
        IntWritable key = new IntWritable(random.nextInt(100));
        int partition = skewed && i % 16 > 0 ? partitions - 1 : random.nextInt(partitions);
        if (value.fails) {
          assertThatIOException().isThrownBy(() -> rig.emit(key, value, partition));
        } else {
          rig.emit(key, value, partition);
        }
      }
      rig.assertStablySorted();
      assertThat(rig.counter(PowersortCounter.PEAK_BUFFER_BYTES))
          .isLessThanOrEqualTo((long) megabytes << 20);
    }
  }

  /** These are written without Hadoop's streams. */
  @Property(tries = 15, seed = "20261224", shrinking = ShrinkingMode.OFF)
  void soMayTextsAndBytesEvenIfTheirLengthIsWrong(@ForAll long seed) throws Exception {
    Random random = new Random(seed);
    int partitions = 1 + random.nextInt(1 << random.nextInt(10));
    int usualSize = 1 + random.nextInt(8);
    int rarity = 500 << random.nextInt(6);
    try (MapRig rig = new MapRig(Text.class, BytesWritable.class, partitions)) {
      rig.job.setInt(MRJobConfig.IO_SORT_MB, 16 << random.nextInt(3));
      rig.start();
      for (int i = 0; i < 70_000; i++) {
        Text key = new Text(someBytes(random, usualSize, rarity));
        byte[] value = someBytes(random, usualSize, rarity);
        int partition = random.nextInt(partitions);
        if (random.nextInt(rarity) == 0) {
          int[] wrongLengths = {-1 - random.nextInt(9), value.length + 1, Integer.MAX_VALUE};
          int wrong = wrongLengths[random.nextInt(wrongLengths.length)];
          assertThatIndexOutOfBoundsException()
              .isThrownBy(() -> rig.emit(key, new BytesWritable(value, wrong), partition));
        }
        rig.emit(key, new BytesWritable(value), partition);
      }
      rig.assertStablySorted();
    }
  }

  /** Seldom, about as many as make a length, of the field or of its content, take a byte more. */
  private static byte[] someBytes(Random random, int usualSize, int rarity) {
    int[] steps = {128, 256, 65_536};
    int size =
        random.nextInt(rarity) == 0
            ? steps[random.nextInt(steps.length)] + 1 - random.nextInt(7)
            : random.nextInt(usualSize);
    byte[] bytes = new byte[size];
    random.nextBytes(bytes);
    return bytes;
  }
}
