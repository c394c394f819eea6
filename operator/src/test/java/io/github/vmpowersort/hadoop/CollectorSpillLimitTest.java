package io.github.vmpowersort.hadoop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.Random;
import org.apache.hadoop.io.BytesWritable;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A spill of stock's may hold a whole buffer, whatever the spill percent. */
class CollectorSpillLimitTest {
  private static final int LIMIT = 3;

  @ParameterizedTest
  @CsvSource({"0.1, 100", "0.3, 100", "0.8, 480000"})
  void asManyBuffersAsTheLimitPass(float percent, int valueBytes) throws Exception {
    try (MapRig rig = rig(percent)) {
      fill(rig, 2_900_000, valueBytes).assertStablySorted();
      assertThat(rig.counter(PowersortCounter.SPILLS)).isGreaterThan(LIMIT);
    }
  }

  @ParameterizedTest
  @CsvSource({"0.1, 100", "1, 100", "0.8, 480000"})
  void moreFail(float percent, int valueBytes) throws Exception {
    try (MapRig rig = rig(percent)) {
      assertThatThrownBy(() -> fill(rig, 5_000_000, valueBytes).flush())
          .isInstanceOf(IOException.class)
          .hasMessageStartingWith("Too many spill files");
    }
  }

  private static MapRig rig(float percent) throws Exception {
    MapRig rig = new MapRig(IntWritable.class, BytesWritable.class, 1);
    rig.job.setFloat(MRJobConfig.MAP_SORT_SPILL_PERCENT, percent);
    rig.job.setInt("mapreduce.task.spill.files.count.limit", LIMIT);
    return rig.start();
  }

  private static MapRig fill(MapRig rig, int bytes, int valueBytes) throws Exception {
    Random random = new Random(1);
    for (int left = bytes / (valueBytes + 10); left > 0; left--) {
      rig.emit(new IntWritable(random.nextInt()), new BytesWritable(new byte[valueBytes]), 0);
    }
    return rig;
  }
}
