package io.github.vmpowersort.hadoop.internal.shuffle;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.vmpowersort.hadoop.internal.shuffle.ShuffleOrderTest.Arrival;
import io.github.vmpowersort.hadoop.internal.shuffle.ShuffleRig.Entry;
import io.github.vmpowersort.hadoop.internal.shuffle.ShuffleRig.Segment;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.io.compress.CompressionInputStream;
import org.apache.hadoop.io.compress.CompressionOutputStream;
import org.apache.hadoop.io.compress.Compressor;
import org.apache.hadoop.io.compress.Decompressor;
import org.apache.hadoop.io.compress.DefaultCodec;
import org.apache.hadoop.mapred.RawKeyValueIterator;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.apache.hadoop.mapreduce.TaskCounter;
import org.apache.hadoop.mapreduce.task.reduce.MapOutput;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the shuffle spends in memory, files and work, counted. */
@Timeout(300)
class ShuffleResourcesTest {
  @ParameterizedTest
  @EnumSource(names = {"EVENS_FIRST", "RANDOM"})
  void thousandsOfSmallOutputsNeedFewFiles(Arrival arrival) throws Exception {
    Random random = new Random(7);
    try (ShuffleRig rig = new ShuffleRig(200_000)) {
      rig.start();
      List<List<Entry>> maps = new ArrayList<>();
      for (int map = 0; map < 4_000; map++) {
        maps.add(List.of(new Entry("k" + random.nextInt(9), map + "v".repeat(150))));
      }
      for (int map : arrival.of(maps.size(), random)) {
        rig.fetch(map, maps.get(map));
      }

      assertThat(rig.reduce()).isEqualTo(ShuffleRig.stableSort(maps));
      assertThat(rig.disk.mostOpenFiles).hasValueLessThanOrEqualTo(2);
      assertThat(rig.disk.filesCreated).hasValueLessThan(200);
      assertThat(rig.counter(TaskCounter.SPILLED_RECORDS).getValue()).isLessThan(4 * 4_000);
    }
  }

  @Test
  void fetchesThatHoldAllMemoryDoNotStallTheNext() throws Exception {
    try (ShuffleRig rig = new ShuffleRig(560)) {
      rig.start();
      List<List<Entry>> maps = new ArrayList<>();
      List<MapOutput<Text, Text>> underWay = new ArrayList<>();
      for (int map = 0; map < 6; map++) {
        maps.add(List.of(new Entry("key", map + "v".repeat(100))));
        Segment segment = rig.segmentOf(maps.get(map));
        underWay.add(rig.reserve(map, 0, segment));
        rig.send(underWay.get(map), segment, segment.stored().length);
      }
      for (int map = 5; map >= 0; map--) {
        underWay.get(map).commit();
      }

      assertThat(underWay)
          .extracting(MapOutput::getDescription)
          .containsExactly("MEMORY", "MEMORY", "MEMORY", "MEMORY", "DISK", "DISK");
      assertThat(rig.reduce()).isEqualTo(ShuffleRig.stableSort(maps));
    }
  }

  @ParameterizedTest
  @ValueSource(floats = {0, 0.02f, 1})
  void theReducerStartsWithNoMoreInMemoryThanAllowed(float share) throws Exception {
    try (ShuffleRig rig = new ShuffleRig(1_000_000)) {
      rig.job.setFloat(MRJobConfig.REDUCE_INPUT_BUFFER_PERCENT, share);
      rig.start();
      List<List<Entry>> maps = new ArrayList<>();
      for (int map = 0; map < 50; map++) {
        maps.add(List.of(new Entry("key", map + "v".repeat(1_000))));
        rig.fetch(map, maps.get(map));
      }
      long fetched = rig.manager.bytesHeld();
      RawKeyValueIterator input = rig.finishFetching();

      long allowed = Math.min(fetched, (long) (1_000_000 * share));
      assertThat(rig.manager.bytesHeld()).isBetween(allowed - 1_100, allowed);
      assertThat(rig.disk.filesCreated).hasValue(share == 1 ? 0 : 1);
      assertThat(ShuffleRig.readAll(input)).isEqualTo(ShuffleRig.stableSort(maps));
    }
  }

  @ParameterizedTest
  @CsvSource({"2, 0, DISK", "2, 0.5, MEMORY", "9000, 0, MEMORY"})
  void largeOutputsStopInMemoryOnlyWhereThatHelps(int mapCount, float kept, String place)
      throws Exception {
    try (ShuffleRig rig = new ShuffleRig(100_000_000)) {
      rig.job.setNumMapTasks(mapCount);
      rig.job.setFloat(MRJobConfig.REDUCE_INPUT_BUFFER_PERCENT, kept);
      rig.start();
      List<Entry> large = List.of(new Entry("a", "x"), new Entry("key", "v".repeat(2_000_000)));
      List<Entry> small = List.of(new Entry("key", "small"));
      MapOutput<Text, Text> probe = rig.reserve(0, 0, rig.segmentOf(large));
      probe.abort();
      rig.fetch(1, small);
      rig.fetch(0, large);

      assertThat(probe.getDescription()).isEqualTo(place);
      assertThat(rig.reduce()).isEqualTo(ShuffleRig.stableSort(List.of(large, small)));
    }
  }

  @Test
  void aLargeValueIsReadOnlyWhenItsTurnComes() throws Exception {
    try (ShuffleRig rig = new ShuffleRig(0, true)) {
      rig.start();
      List<List<Entry>> maps = new ArrayList<>();
      for (int map = 0; map < 10; map++) {
        maps.add(List.of(new Entry("key", map + "v".repeat(200_000))));
        rig.fetch(map, maps.get(map));
      }
      long before = rig.disk.bytesReadByThisThread();
      RawKeyValueIterator input = rig.finishFetching();

      assertThat(rig.disk.bytesReadByThisThread() - before).isBetween(1L, 100_000L);
      assertThat(ShuffleRig.readAll(input)).isEqualTo(ShuffleRig.stableSort(maps));
    }
  }

  @Test
  void outputsThatCannotMergeYetAreNotCompressedAgain() throws Exception {
    try (ShuffleRig rig = new ShuffleRig(5_000)) {
      rig.job.setMapOutputCompressorClass(CountingCodec.class);
      rig.job.setNumMapTasks(60);
      rig.start();
      List<List<Entry>> maps = new ArrayList<>();
      for (int map = 0; map < 60; map++) {
        maps.add(List.of(new Entry("key", map + "v".repeat(1_000))));
      }
      CountingCodec.STREAMS.set(0);
      for (int map : Arrival.EVENS_FIRST.of(60, new Random(0))) {
        rig.fetch(map, maps.get(map));
      }

      assertThat(CountingCodec.STREAMS).as("the maps' own").hasValue(60);
      assertThat(rig.disk.filesCreated).hasPositiveValue();
      assertThat(rig.reduce()).isEqualTo(ShuffleRig.stableSort(maps));
    }
  }

  @ParameterizedTest
  @CsvSource({"100000000, 1", "0, 2"})
  void anOutputIsDecompressedOnceWhileThereIsRoomToKeepItSo(long memory, int times)
      throws Exception {
    try (ShuffleRig rig = new ShuffleRig(memory, true)) {
      rig.job.setMapOutputCompressorClass(CountingCodec.class);
      rig.start();
      CountingCodec.STREAMS.set(0);
      CountingCodec.INPUTS.set(0);
      List<List<Entry>> maps = new ArrayList<>();
      for (int map = 0; map < 6; map++) {
        maps.add(List.of(new Entry("key", map + "v".repeat(map == 2 ? 2_000_000 : 1_000))));
        rig.fetch(map, maps.get(map));
      }
      assertThat(rig.reduce()).isEqualTo(ShuffleRig.stableSort(maps));
      assertThat(CountingCodec.STREAMS).as("the maps' own").hasValue(6);
      assertThat(CountingCodec.INPUTS).hasValue(6 * times);
    }
  }

  /** With one such key, all 60 outputs go straight into the last merge. */
  @ParameterizedTest
  @CsvSource({"1, false", "60, true"})
  void mergesNarrowForManyLargeKeysAndNotForOne(int largeKeys, boolean narrows) throws Exception {
    try (ShuffleRig rig = new ShuffleRig(12_000_000, true)) {
      rig.job.setInt(MRJobConfig.IO_SORT_FACTOR, 64);
      rig.inPlace = true;
      rig.start();
      List<List<Entry>> maps = new ArrayList<>();
      for (int map = 0; map < 60; map++) {
        int length = map < largeKeys ? 12_000_000 / largeKeys : 1;
        maps.add(List.of(new Entry("a", "" + map), new Entry("k".repeat(length), "" + map)));
        rig.fetch(map, maps.get(map));
      }
      assertThat(rig.reduce().equals(ShuffleRig.stableSort(maps))).isTrue();
      assertThat(rig.disk.filesCreated.get() > 0).isEqualTo(narrows);
    }
  }

  static final class CountingCodec extends DefaultCodec {
    static final AtomicInteger STREAMS = new AtomicInteger();
    static final AtomicInteger INPUTS = new AtomicInteger();

    @Override
    public CompressionInputStream createInputStream(InputStream input, Decompressor decompressor)
        throws IOException {
      INPUTS.incrementAndGet();
      return super.createInputStream(input, decompressor);
    }

    @Override
    public CompressionOutputStream createOutputStream(OutputStream output, Compressor compressor)
        throws IOException {
      STREAMS.incrementAndGet();
      return super.createOutputStream(output, compressor);
    }
  }
}
