package io.github.vmpowersort.hadoop.internal.shuffle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.github.vmpowersort.hadoop.internal.shuffle.ShuffleRig.Entry;
import io.github.vmpowersort.hadoop.internal.shuffle.ShuffleRig.Segment;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.List;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapred.IFileOutputStream;
import org.apache.hadoop.mapred.OutputCollector;
import org.apache.hadoop.mapred.RawKeyValueIterator;
import org.apache.hadoop.mapred.Reporter;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever goes wrong, the task fails with the cause; the rig checks that nothing is left. */
@Timeout(300)
class ShuffleFailureTest {
  private static final long NO_MEMORY = 0;
  private static final long AMPLE_MEMORY = 100_000_000;

  @ParameterizedTest
  @CsvSource({"false,false,true", "true,true,true", "true,false,false"})
  void eachCallToTheDiskMayFail(boolean compress, boolean encrypt, boolean direct)
      throws Exception {
    List<List<Entry>> maps = new ArrayList<>();
    for (int map = 0; map < 8; map++) {
      maps.add(numbered(map == 4 ? 300 : 20));
    }
    for (int call = 1; ; call++) {
      try (ShuffleRig rig = new ShuffleRig(2_000, direct)) {
        rig.job.setInt(MRJobConfig.IO_SORT_FACTOR, 2);
        rig.job.setCompressMapOutput(compress);
        rig.job.setBoolean(MRJobConfig.MR_ENCRYPTED_INTERMEDIATE_DATA, encrypt);
        rig.start();
        rig.disk.failingCall = call;
        List<Entry> input = new ArrayList<>();
        Throwable failure =
            catchThrowable(
                () -> {
                  for (int map : new int[] {0, 2, 4, 6, 1, 3, 5, 7}) {
                    rig.fetch(map, maps.get(map));
                  }
                  input.addAll(rig.reduce());
                });
        if (rig.disk.calls.get() < call) {
          assertThat(call).isGreaterThan(10);
          assertThat(input).isEqualTo(ShuffleRig.stableSort(maps));
          return;
        }
        assertThat(failure).as("call %d", call).hasStackTraceContaining(WatchedDisk.FAILURE);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"0,false", "0,true", "100000,false", "100000,true"})
  void damageOnTheWayFailsTheFetchAndTheNextTrySucceeds(long memory, boolean compress)
      throws Exception {
    try (ShuffleRig rig = new ShuffleRig(memory)) {
      rig.job.setCompressMapOutput(compress);
      rig.start();
      Segment good = rig.segmentOf(numbered(3));
      for (int at = 0; at < good.stored().length; at++) {
        Segment bad = new Segment(good.stored().clone(), good.decodedBytes());
        bad.stored()[at] ^= 0x10;
        assertThatThrownBy(() -> rig.fetch(0, bad)).isInstanceOf(IOException.class);
      }
      rig.fetch(0, good);

      assertThat(rig.reduce()).isEqualTo(numbered(3));
    }
  }

  @ParameterizedTest
  @CsvSource({"0,flip", "7000,flip", "-1,flip", "7000,cut", "-1,cut", "0,remove"})
  void damageOnDiskFailsTheTask(int place, String damage) throws Exception {
    for (boolean plain : new boolean[] {false, true}) {
      try (ShuffleRig rig = new ShuffleRig(NO_MEMORY, plain)) {
        rig.start();
        rig.fetch(0, numbered(1_000));
        Path file = rig.files().get(0);
        byte[] bytes = Files.readAllBytes(file);
        int at = Math.floorMod(place, bytes.length);
        bytes[at] ^= 0x40;
        switch (damage) {
          case "flip" -> Files.write(file, bytes);
          case "cut" -> Files.write(file, Arrays.copyOf(bytes, at));
          default -> Files.delete(file);
        }

        assertThatThrownBy(() -> skipAll(rig.finishFetching()))
            .isInstanceOf(IOException.class)
            .hasMessageContaining(file.toString());
      }
    }
  }

  /** The checksum is right in each, so only the framing can tell. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "0101 0000", // no end marker
        "0102 0000 ffff", // a record that runs into the end marker
        "0101 0000 01 ffff", // half a header
        "ffff 0101 0000 ffff", // an end marker that is not the end
        "8cffffffff 01 00 ffff", // a negative length
        "8c7fffffff 8c7fffffff ffff", // lengths whose sum overflows
        "8b0000000001 01 0000 ffff", // a length of five bytes
        "87 00 01 00 ffff" // a length with the marker of a negative number
      })
  void badFramingIsRefused(String hex) throws Exception {
    byte[] decoded = HexFormat.of().parseHex(hex.replace(" ", ""));
    for (long memory : new long[] {NO_MEMORY, AMPLE_MEMORY}) {
      try (ShuffleRig rig = new ShuffleRig(memory)) {
        rig.start();
        assertThatThrownBy(
                () -> {
                  rig.fetch(0, withChecksum(decoded));
                  skipAll(rig.finishFetching());
                })
            .isInstanceOf(IOException.class);
      }
    }
  }

  @Test
  void aLargeKeyWithNoValueMayEndARun() throws Exception {
    byte[] record = new byte[3 + 1 + 5_000 + 2];
    System.arraycopy(HexFormat.of().parseHex("8e138800"), 0, record, 0, 4);
    Arrays.fill(record, record.length - 2, record.length, (byte) -1);
    try (ShuffleRig rig = new ShuffleRig(NO_MEMORY)) {
      rig.start();
      rig.fetch(0, withChecksum(record));
      RawKeyValueIterator input = rig.finishFetching();

      assertThat(input.next()).isTrue();
      assertThat(input.getKey().available()).isEqualTo(5_000);
      assertThat(input.getValue().available()).isZero();
      assertThat(input.next()).isFalse();
    }
  }

  @Test
  void aHeaderThatOverstatesTheStoredLengthFailsTheFetchAndNotTheHeap() throws Exception {
    try (ShuffleRig rig = new ShuffleRig(AMPLE_MEMORY)) {
      rig.start();
      Segment segment = rig.segmentOf(numbered(3));
      var output = rig.reserve(0, 0, segment);
      var input = new ByteArrayInputStream(segment.stored());

      assertThatThrownBy(
              () ->
                  output.shuffle(
                      null, input, 2_000_000_000, segment.decodedBytes(), null, Reporter.NULL))
          .isInstanceOf(IOException.class);
      output.abort();
    }
  }

  @Test
  void aCombinerThatThrowsIsReportedAndBlocksNoFetcher() throws Exception {
    try (ShuffleRig rig = new ShuffleRig(2_000)) {
      rig.job.setCombinerClass(ThrowingCombiner.class);
      rig.start();
      for (int map = 0; map < 30; map++) {
        rig.fetch(map, numbered(20));
      }

      assertThatThrownBy(rig::reduce).hasStackTraceContaining("combiner broke");
      assertThat(rig.reported).hasSize(1);
    }
  }

  @Test
  void aComparatorThatThrowsFailsTheTask() throws Exception {
    try (ShuffleRig rig = new ShuffleRig(NO_MEMORY)) {
      ThrowingComparator.armed = false;
      rig.job.setOutputKeyComparatorClass(ThrowingComparator.class);
      rig.start();
      rig.fetch(0, numbered(1_000));
      rig.fetch(1, numbered(1_000));
      RawKeyValueIterator input = rig.finishFetching();

      ThrowingComparator.armed = true;
      assertThatThrownBy(() -> skipAll(input)).hasMessage("comparator broke");
      assertThatThrownBy(input::next)
          .as("no end passes for complete")
          .isInstanceOf(IOException.class);
    }
  }

  /** Hadoop interrupts its fetchers once each map has an output, even one that has a second. */
  @Test
  void anInterruptedFetchIsNoFaultOfTheDisk() throws Exception {
    try (ShuffleRig rig = new ShuffleRig(NO_MEMORY, true)) {
      rig.start();
      Segment segment = rig.segmentOf(numbered(1_000));
      rig.fetch(0, segment);
      var second = rig.reserve(0, 1, segment);
      Thread.currentThread().interrupt();
      Throwable failure = catchThrowable(() -> rig.send(second, segment, segment.stored().length));
      assertThat(Thread.interrupted()).isTrue();
      assertThat(failure).isInstanceOf(IOException.class);
      second.abort();
      assertThat(rig.reduce()).isEqualTo(numbered(1_000));
    }
  }

  @Test
  void aReducerMayStopEarly() throws Exception {
    try (ShuffleRig rig = new ShuffleRig(NO_MEMORY)) {
      rig.job.setCompressMapOutput(true);
      rig.start();
      rig.fetch(0, numbered(9_000));
      rig.fetch(1, numbered(9_000));
      RawKeyValueIterator input = rig.finishFetching();
      assertThat(input.next()).isTrue();

      rig.manager.dispose();

      assertThatThrownBy(input::next).isInstanceOf(IOException.class);
    }
  }

  @Test
  void aTaskMayBeGivenUpDuringASpill() throws Exception {
    try (ShuffleRig rig = new ShuffleRig(1_000_000)) {
      rig.start();
      Segment segment = rig.segmentOf(numbered(9_000));
      for (int map = 0; rig.manager.bytesHeld() < 660_000 && map < 9; map++) {
        rig.fetch(map, segment);
      }

      rig.manager.dispose();
      rig.fetch(20, segment); // A fetcher may outlive the failure.

      assertThat(rig.manager.bytesHeld()).isZero();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "mapreduce.reduce.shuffle.input.buffer.percent, 1.5",
    "mapreduce.reduce.shuffle.input.buffer.percent, NaN",
    "mapreduce.reduce.shuffle.input.buffer.percent, half",
    "mapreduce.reduce.shuffle.memory.limit.percent, -0.1",
    "mapreduce.reduce.shuffle.merge.percent, NaN",
    "mapreduce.reduce.input.buffer.percent, 2",
    "mapreduce.reduce.memory.totalbytes, -1",
    "mapreduce.task.io.sort.factor, 1",
    "mapreduce.task.io.sort.factor, 2.5"
  })
  void aBadSettingIsRefusedByName(String setting, String value) throws Exception {
    try (ShuffleRig rig = new ShuffleRig(AMPLE_MEMORY)) {
      rig.job.set(setting, value);

      assertThatThrownBy(rig::start)
          .isInstanceOf(IllegalArgumentException.class)
          .hasMessageContainingAll(setting, value);
    }
  }

  private static Segment withChecksum(byte[] decoded) throws IOException {
    ByteArrayOutputStream stored = new ByteArrayOutputStream();
    try (OutputStream checked = new IFileOutputStream(stored)) {
      checked.write(decoded);
    }
    return new Segment(stored.toByteArray(), decoded.length);
  }

  private static List<Entry> numbered(int records) {
    List<Entry> entries = new ArrayList<>();
    for (int record = 0; record < records; record++) {
      entries.add(new Entry(Integer.toString(10_000 + record), "value"));
    }
    return entries;
  }

  private static void skipAll(RawKeyValueIterator input) throws IOException {
    while (input.next()) {
      assertThat(input.getKey().getLength()).isPositive();
    }
  }

  static final class ThrowingCombiner extends ShuffleOrderTest.Joiner {
    @Override
    public void reduce(
        Text key, Iterator<Text> values, OutputCollector<Text, Text> output, Reporter reporter) {
      throw new IllegalStateException("combiner broke");
    }
  }

  static final class ThrowingComparator extends Text.Comparator {
    static volatile boolean armed;
    private int calls;

    @Override
    public int compare(byte[] a, int aFrom, int aLength, byte[] b, int bFrom, int bLength) {
      if (armed && ++calls == 500) {
        throw new IllegalStateException("comparator broke");
      }
      return super.compare(a, aFrom, aLength, b, bFrom, bLength);
    }
  }
}
