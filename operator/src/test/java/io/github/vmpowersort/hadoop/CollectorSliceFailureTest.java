package io.github.vmpowersort.hadoop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.Random;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.apache.hadoop.io.BytesWritable;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Faults on Hadoop's own local file system, in a last merge that two cores would share. */
class CollectorSliceFailureTest {
  private static final int PARTITIONS = 16;

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.3, 0.7, 1})
  void aChangedByteInASpillFailsTheTaskAndLeavesNoFile(double share) throws Exception {
    try (MapRig rig = spilledSeveralTimes()) {
      try (RandomAccessFile spill = firstSpill(rig)) {
        long position = (long) (share * (spill.length() - 1));
        spill.seek(position);
        int original = spill.read();
        spill.seek(position);
        spill.write(original ^ 1);
      }
      assertFailsCleanly(rig);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.5, 1})
  void aShortenedSpillFailsTheTaskAndLeavesNoFile(double share) throws Exception {
    try (MapRig rig = spilledSeveralTimes()) {
      try (RandomAccessFile spill = firstSpill(rig)) {
        spill.setLength((long) (share * (spill.length() - 1)));
      }
      assertFailsCleanly(rig);
    }
  }

  @Test
  void anInterruptGivesAllOfTheOutputOrNone() throws Exception {
    for (int micros = 0; micros < 20_000; micros = 3 * micros + 300) {
      try (MapRig rig = spilledSeveralTimes()) {
        if (flushesDespiteInterrupt(rig, micros)) {
          rig.assertStablySorted();
        } else {
          assertThat(rig.files()).isEmpty();
        }
      }
    }
  }

  private static boolean flushesDespiteInterrupt(MapRig rig, int afterMicros) throws Exception {
    FutureTask<Void> flush =
        new FutureTask<>(
            () -> {
              rig.flush();
              return null;
            });
    Thread mapper = new Thread(flush);
    mapper.start();
    LockSupport.parkNanos(TimeUnit.MICROSECONDS.toNanos(afterMicros));
    mapper.interrupt();
    try {
      flush.get();
      return true;
    } catch (ExecutionException e) {
      assertThat(e).hasCauseInstanceOf(IOException.class);
      return false;
    }
  }

  private static void assertFailsCleanly(MapRig rig) throws IOException {
    assertThatThrownBy(rig::flush)
        .isInstanceOf(IOException.class)
        .hasMessageContaining("Cannot read the spill");
    assertThat(rig.files()).isEmpty();
  }

  /** The first spill is then complete, and too few follow to need a merge before the last. */
  private static MapRig spilledSeveralTimes() throws Exception {
    MapRig rig = new MapRig(LongWritable.class, BytesWritable.class, PARTITIONS);
    rig.job.setInt(MRJobConfig.IO_SORT_MB, 2);
    rig.start();
    Random random = new Random(1);
    for (int i = 0; i < 92_000; i++) {
      LongWritable key = new LongWritable(random.nextLong());
      rig.emit(key, PowersortCollectorTest.numbered(i, 30), random.nextInt(PARTITIONS));
    }
    return rig;
  }

  private static RandomAccessFile firstSpill(MapRig rig) throws IOException {
    Path spill =
        rig.paths().stream().filter(path -> path.endsWith("spill0.out")).findAny().orElseThrow();
    return new RandomAccessFile(spill.toFile(), "rw");
  }
}
