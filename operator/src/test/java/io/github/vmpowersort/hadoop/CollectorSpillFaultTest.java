package io.github.vmpowersort.hadoop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.apache.hadoop.io.BytesWritable;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.Writable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Faults on Hadoop's own local file system, with whole records and with split ones. */
class CollectorSpillFaultTest {
  private static final int PARTITIONS = 16;
  private static final int SMALL = 30;
  private static final int OVER_A_PAGE = 5000;

  @ParameterizedTest
  @CsvSource({"0, 30", "0.3, 30", "0.7, 5000", "1, 30", "1, 5000"})
  void aChangedByteInASpillFailsTheTaskAndLeavesNoFile(double share, int valueBytes)
      throws Exception {
    try (MapRig rig = fill(rig().start(), valueBytes)) {
      try (RandomAccessFile spill = firstSpill(rig)) {
        long position = (long) (share * (spill.length() - 1));
        spill.seek(position);
        int original = spill.read();
        spill.seek(position);
        spill.write(original ^ 1);
      }

      assertFlushFails(rig, "spill0.out: ");
    }
  }

  @ParameterizedTest
  @CsvSource({"0, 30", "0.5, 30", "0.5, 5000", "1, 30"})
  void aShortenedSpillFailsTheTaskAndLeavesNoFile(double share, int valueBytes) throws Exception {
    try (MapRig rig = fill(rig().start(), valueBytes)) {
      try (RandomAccessFile spill = firstSpill(rig)) {
        spill.setLength((long) (share * (spill.length() - 1)));
      }

      assertFlushFails(rig, "spill0.out: it is too short");
    }
  }

  @Test
  void closingWithoutAFlushLeavesNoFile() throws Exception {
    PowersortCollector<Writable, Writable> collector = new PowersortCollector<>();
    try (MapRig rig = fill(rig().start(collector), OVER_A_PAGE)) {
      assertThat(rig.files()).contains("spill0.out");

      collector.close();

      assertThat(rig.files()).isEmpty();
    }
  }

  @Test
  void aMapperThatOutrunsTheSpillLimitLeavesNoFileAndCannotFlush() throws Exception {
    try (MapRig rig = rig()) {
      rig.job.setInt("mapreduce.task.spill.files.count.limit", 4);
      fill(rig.start(), OVER_A_PAGE);

      assertThatThrownBy(() -> fill(rig, OVER_A_PAGE))
          .hasMessageStartingWith("Too many spill files");
      assertThat(rig.files()).isEmpty();
      assertFlushFails(rig, "already failed");
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void anInterruptFailsTheTaskAndStaysSet(boolean inLastMerge) throws Exception {
    try (MapRig rig = rig()) {
      rig.job.setOutputKeyComparatorClass(WatchingOrder.class);
      fill(rig.start(), OVER_A_PAGE);
      Thread mapper = Thread.currentThread();
      WatchingOrder.watch(
          50,
          () -> {
            if (!inLastMerge || Files.exists(taskFile(rig, "file.out"))) {
              mapper.interrupt();
            }
          });
      try {
        assertThatThrownBy(() -> fill(rig, OVER_A_PAGE).flush()).isInstanceOf(IOException.class);
        assertThat(mapper.isInterrupted()).isTrue();
      } finally {
        WatchingOrder.stopWatching();
        Thread.interrupted();
      }
      assertThat(rig.files()).isEmpty();
    }
  }

  @Test
  void anInterruptGivesAllOfTheOutputOrNone() throws Exception {
    for (int micros = 0; micros < 20_000; micros = 3 * micros + 300) {
      try (MapRig rig = fill(rig().start(), SMALL)) {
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

  private static void assertFlushFails(MapRig rig, String message) {
    assertThatThrownBy(rig::flush).isInstanceOf(IOException.class).hasMessageContaining(message);
    assertThat(rig.files()).isEmpty();
  }

  private static MapRig rig() throws IOException {
    return new MapRig(LongWritable.class, BytesWritable.class, PARTITIONS);
  }

  /** Emits three buffers' worth, after which the first spill is complete. */
  private static MapRig fill(MapRig rig, int valueBytes) throws Exception {
    Random random = new Random(1);
    for (int i = 0; i < 3_000_000 / (valueBytes + 18); i++) {
      LongWritable key = new LongWritable(random.nextLong());
      rig.emit(key, PowersortCollectorTest.numbered(i, valueBytes), random.nextInt(PARTITIONS));
    }
    return rig;
  }

  private static Path taskFile(MapRig rig, String name) {
    return Path.of(rig.job.get("mapreduce.cluster.local.dir"), "output", name);
  }

  private static RandomAccessFile firstSpill(MapRig rig) throws IOException {
    return new RandomAccessFile(taskFile(rig, "spill0.out").toFile(), "rw");
  }
}
