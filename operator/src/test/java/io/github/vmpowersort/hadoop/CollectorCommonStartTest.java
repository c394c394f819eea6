package io.github.vmpowersort.hadoop;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.apache.hadoop.io.BytesWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.io.Writable;

/** Merges skip what all keys so far begin with, and any later key may have less of it. */
class CollectorCommonStartTest {
  @Property(tries = 80, seed = "20261223", shrinking = ShrinkingMode.OFF)
  void aKeyThatLeavesTheCommonStartFindsItsPlace(@ForAll long seed) throws Exception {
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
}
