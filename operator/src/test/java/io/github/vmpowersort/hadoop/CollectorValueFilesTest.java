package io.github.vmpowersort.hadoop;

import static io.github.vmpowersort.hadoop.CollectorLargeValuesTest.fill;
import static io.github.vmpowersort.hadoop.CollectorLargeValuesTest.rig;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.hadoop.io.Writable;
import org.apache.hadoop.mapreduce.TaskCounter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The files of detached values, and what becomes of a task when they fail. */
class CollectorValueFilesTest {
  private static final int RECORDS = 600;
  private static final int VALUE_BYTES = 5000;

  @Test
  void theOutputTakesTheirSpaceAsItGrows() throws Exception {
    try (MapRig rig = rig(16)) {
      rig.job.setOutputKeyComparatorClass(WatchingOrder.class);
      fill(rig.start(), 2 * RECORDS, VALUE_BYTES);
      long mostUsed = WatchingOrder.mostBytesOnDiskInFlush(rig, 50);
      rig.assertStablySorted();

      long output = rig.counter(TaskCounter.MAP_OUTPUT_MATERIALIZED_BYTES);
      assertThat(mostUsed).isBetween(output * 9 / 10, output * 16 / 10);
    }
  }

  @ParameterizedTest
  @CsvSource({"spill0.out, 0", "spill0.out.3, 100000", "spill0.out.7, 5"})
  void aChangedByteFailsTheTask(String name, long at) throws Exception {
    try (MapRig rig = rig(3)) {
      fill(rig.start(), RECORDS, VALUE_BYTES);
      try (RandomAccessFile file = new RandomAccessFile(find(rig, name).toFile(), "rw")) {
        file.seek(at);
        int before = file.read();
        file.seek(at);
        file.write(before ^ 1);
      }
      assertFlushFails(rig, name + ": wrong checksum");
    }
  }

  @ParameterizedTest
  @CsvSource({"false, spill0.out.7: it is too short", "true, spill0.out.7 (No such file"})
  void aFileThatIsCutShortOrMissingFailsTheLastMerge(boolean missing, String message)
      throws Exception {
    try (MapRig rig = rig(3)) {
      rig.job.setOutputKeyComparatorClass(WatchingOrder.class);
      fill(rig.start(), RECORDS, VALUE_BYTES);
      File last = find(rig, "spill0.out.7").toFile();
      WatchingOrder.watch(
          50,
          () -> {
            if (rig.files().contains("file.out")) {
              WatchingOrder.stopWatching();
              assertThat(last.delete()).isTrue();
              assertThatCode(() -> assertThat(missing || last.createNewFile()).isTrue())
                  .doesNotThrowAnyException();
            }
          });
      assertFlushFails(rig, message);
    } finally {
      WatchingOrder.stopWatching();
    }
  }

  @Test
  void closingWithoutAFlushLeavesNoFile() throws Exception {
    PowersortCollector<Writable, Writable> collector = new PowersortCollector<>();
    try (MapRig rig = rig(3)) {
      fill(rig.start(collector), RECORDS, VALUE_BYTES);
      assertThat(rig.files()).contains("spill0.out.7");
      collector.close();
      assertThat(rig.files()).isEmpty();
    }
  }

  @Test
  void aFileThatCannotBeAddedToFailsTheMapper() throws Exception {
    try (MapRig rig = rig(3)) {
      fill(rig.start(), RECORDS, VALUE_BYTES);
      Files.delete(find(rig, "spill0.out.5"));

      assertThatThrownBy(() -> fill(rig, RECORDS, VALUE_BYTES))
          .isInstanceOf(IOException.class)
          .hasMessageContaining("spill0.out.5");
      assertFlushFails(rig, "already failed");
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void anInterruptFailsTheTask(boolean inLastMerge) throws Exception {
    try (MapRig rig = rig(3)) {
      rig.job.setOutputKeyComparatorClass(WatchingOrder.class);
      fill(rig.start(), RECORDS, VALUE_BYTES);
      Thread mapper = Thread.currentThread();
      WatchingOrder.watch(
          50,
          () -> {
            if (!inLastMerge || rig.files().contains("file.out")) {
              mapper.interrupt();
            }
          });
      try {
        assertThatThrownBy(
                () -> {
                  fill(rig, RECORDS, VALUE_BYTES);
                  rig.flush();
                })
            .isInstanceOf(IOException.class);
        assertThat(mapper.isInterrupted()).isTrue();
      } finally {
        WatchingOrder.stopWatching();
        Thread.interrupted();
      }
      assertThat(rig.files()).isEmpty();
    }
  }

  @Test
  void theyCountAgainstTheSpillLimit() throws Exception {
    try (MapRig rig = rig(3)) {
      rig.job.setInt("mapreduce.task.spill.files.count.limit", 3);
      fill(rig.start(), RECORDS * 2 / 3, VALUE_BYTES);

      assertThatThrownBy(() -> fill(rig, RECORDS, VALUE_BYTES))
          .hasMessageStartingWith("Too many spill files: 4");
      assertThat(rig.files()).isEmpty();
    }
  }

  private static void assertFlushFails(MapRig rig, String message) {
    assertThatThrownBy(rig::flush).isInstanceOf(IOException.class).hasMessageContaining(message);
    assertThat(rig.files()).isEmpty();
  }

  private static Path find(MapRig rig, String name) {
    return rig.paths().stream().filter(path -> path.endsWith(name)).findAny().orElseThrow();
  }
}
