package io.github.vmpowersort.hadoop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Random;
import org.apache.hadoop.io.BytesWritable;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.apache.hadoop.mapreduce.TaskCounter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Spills in pieces on Hadoop's own local file system, which a merge deletes as it reads them. */
class CollectorDiskTest {
  private static final int RECORDS = 100_000;

  @ParameterizedTest
  @ValueSource(ints = {200, 700_000})
  void theDiskHoldsNoMoreThanTheOutputAndAPieceOfEachSpill(int largestValue) throws Exception {
    try (MapRig rig = rig(8)) {
      rig.job.setOutputKeyComparatorClass(WatchingOrder.class);
      fill(rig.start(), largestValue);

      long mostUsed = WatchingOrder.mostBytesOnDiskInFlush(rig, 500);

      rig.assertStablySorted();
      long output = rig.counter(TaskCounter.MAP_OUTPUT_MATERIALIZED_BYTES);
      assertThat(rig.counter(TaskCounter.SPILLED_RECORDS)).isGreaterThan(RECORDS * 3L / 2);
      long aPieceOfEach = rig.counter(PowersortCounter.SPILLS) * (2 << 20);
      assertThat(mostUsed).isBetween(output * 9 / 10, output + aPieceOfEach);
    }
  }

  @ParameterizedTest
  @CsvSource({"false, 200", "true, 200", "false, 700000", "true, 700000"})
  void piecesSurviveAWideMergeAndRecordsThatSpanThem(boolean compressed, int largestValue)
      throws Exception {
    try (MapRig rig = rig(2)) {
      rig.job.setCompressMapOutput(compressed);
      rig.job.setInt(MRJobConfig.IO_SORT_FACTOR, 2);
      fill(rig.start(), largestValue);
      assertThat(rig.files()).contains("spill0.out.1");
      rig.assertStablySorted();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"spill0.out", "spill0.out.2"})
  void aMissingPieceFailsTheTaskAndLeavesNoFile(String name) throws Exception {
    try (MapRig rig = rig(8)) {
      fill(rig.start(), 200);
      Files.delete(rig.paths().stream().filter(path -> path.endsWith(name)).findAny().get());

      assertThatThrownBy(rig::flush).isInstanceOf(IOException.class).hasMessageContaining(name);
      assertThat(rig.files()).isEmpty();
    }
  }

  @Test
  void aPieceThatCannotBeCreatedFailsTheTaskAndLeavesNoFile() throws Exception {
    try (MapRig rig = rig(2)) {
      fill(rig.start(), 200);
      String blocked = "spill" + laterSpill(rig) + ".out.1";
      Files.createDirectory(rig.paths().get(0).resolveSibling(blocked));

      assertThatThrownBy(() -> fill(rig, 200))
          .isInstanceOf(IOException.class)
          .hasMessageContaining(blocked);
      assertThat(rig.files()).isEmpty();
    }
  }

  /** The number of a spill that the writer cannot have started yet. */
  private static long laterSpill(MapRig rig) {
    return rig.files().stream().filter(name -> name.endsWith(".out")).count() + 1;
  }

  private static MapRig rig(int megabytes) throws IOException {
    MapRig rig = new MapRig(LongWritable.class, BytesWritable.class, 1);
    rig.job.setInt(MRJobConfig.IO_SORT_MB, megabytes);
    return rig;
  }

  private static void fill(MapRig rig, int largestValue) throws Exception {
    Random random = new Random(1);
    for (int i = 0; i < RECORDS; i++) {
      int size = i % 10_000 == 9_999 ? largestValue : 200;
      rig.emit(new LongWritable(random.nextLong()), PowersortCollectorTest.numbered(i, size), 0);
    }
  }
}
