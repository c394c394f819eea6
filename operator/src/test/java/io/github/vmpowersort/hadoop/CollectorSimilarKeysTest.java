package io.github.vmpowersort.hadoop;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.apache.hadoop.io.BytesWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.io.Writable;
import org.apache.hadoop.mapreduce.MRJobConfig;

/** A merge skips the bytes that it knows two keys to share, and must never skip too many. */
class CollectorSimilarKeysTest {
  @Property(tries = 80, seed = "20261224", shrinking = ShrinkingMode.OFF)
  void keysThatDifferInOneByteAnywhereStayApart(@ForAll long seed) throws Exception {
    Random random = new Random(seed);
    byte[][] keys = nearlyEqualKeys(random);
    int rarity = 1 << random.nextInt(12);
    int partitions = 1 + random.nextInt(2);
    try (MapRig rig = new MapRig(Text.class, BytesWritable.class, partitions)) {
      rig.job.setInt(MRJobConfig.IO_SORT_MB, 1);
      rig.start();
      for (int i = 0; i < 20_000; i++) {
        Text key = new Text(keys[random.nextInt(1 + random.nextInt(keys.length))]);
        int extraBytes = random.nextInt(rarity) == 0 ? random.nextInt(130) : 0;
        BytesWritable value = PowersortCollectorTest.numbered(i, extraBytes);
        rig.emit(key, value, random.nextInt(partitions));
      }
      rig.assertStablySorted();
    }
  }

  @Property(tries = 80, seed = "20261223", shrinking = ShrinkingMode.OFF)
  void aKeyThatLacksThePrefixOfAllOthersFindsItsPlace(@ForAll long seed) throws Exception {
    Random random = new Random(seed);
    boolean text = random.nextBoolean();
    int partitions = 1 + random.nextInt(1 << random.nextInt(7));
    byte[] start = new byte[1 + random.nextInt(1 << random.nextInt(11))];
    random.nextBytes(start);
    int records = 1 + random.nextInt(3_000_000 / (start.length + 120));
    try (MapRig rig =
        new MapRig(text ? Text.class : BytesWritable.class, BytesWritable.class, partitions)) {
      rig.start();
      for (int i = 0; i < records; i++) {
        boolean stray = random.nextInt(records) < 2;
        int kept = stray ? random.nextInt(start.length) : start.length;
        byte[] content = Arrays.copyOf(start, kept + random.nextInt(9));
        for (int at = kept; at < content.length; at++) {
          content[at] = (byte) (random.nextInt(3) * 127);
        }
        Writable key = text ? new Text(content) : new BytesWritable(content);
        int valueBytes = stray && random.nextInt(4) == 0 ? 50_000 : 100;
        rig.emit(key, PowersortCollectorTest.numbered(i, valueBytes), random.nextInt(partitions));
      }
      rig.assertStablySorted();
    }
  }

  /** Mostly of one length, which is around a word or two, or where a length takes a byte more. */
  private static byte[][] nearlyEqualKeys(Random random) {
    byte[] common = new byte[random.nextInt(8) == 0 ? 124 + random.nextInt(5) : random.nextInt(28)];
    random.nextBytes(common);
    byte[][] keys = new byte[2 + random.nextInt(40)][];
    for (int i = 0; i < keys.length; i++) {
      keys[i] = Arrays.copyOf(common, common.length + (random.nextInt(8) == 0 ? 1 : 0));
      if (common.length > 0) {
        keys[i][random.nextInt(common.length)] ^= (byte) (1 << random.nextInt(Byte.SIZE));
      }
    }
    return keys;
  }
}
