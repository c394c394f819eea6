package io.github.vmpowersort.hadoop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.DataOutput;
import java.io.IOException;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.IntSupplier;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.apache.hadoop.io.BytesWritable;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.apache.hadoop.mapreduce.TaskCounter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Keys and values that are split among pages, or outgrow a batch, in any mix with small ones. */
class CollectorLargeValuesTest {
  private static final int MEGABYTE = 1 << 20;

  /** The shortest {@code BytesWritable} whose length in a record takes two bytes. */
  private static final int TWO_BYTE_LENGTH = 124;

  private static final int REFUSED_LENGTH = 300_001;

  static final class UsersOrder extends BytesWritable.Comparator {}

  static final class RandomOrder extends BytesWritable.Comparator {
    static volatile boolean honest;
    private final Random random = new Random(1);

    @Override
    public int compare(byte[] left, int i, int leftLength, byte[] right, int j, int rightLength) {
      return honest
          ? super.compare(left, i, leftLength, right, j, rightLength)
          : random.nextInt(3) - 1;
    }
  }

  /** Its serializer goes through a stream, and writes the value piece by piece. It refuses one. */
  public static final class Streamed extends BytesWritable {
    public Streamed() {}

    Streamed(BytesWritable content) {
      super(content.getBytes());
    }

    @Override
    public void write(DataOutput out) throws IOException {
      out.writeInt(getLength());
      for (int at = 0; at < getLength(); at += 1000) {
        out.write(getBytes(), at, Math.min(1000, getLength() - at));
      }
      if (getLength() == REFUSED_LENGTH) {
        throw new IOException("refused");
      }
    }
  }

  @Property(tries = 150, seed = "20261224", shrinking = ShrinkingMode.OFF)
  void anyMixOfSizesIsSortedWithinTheBuffer(@ForAll long seed) throws Exception {
    Random random = new Random(seed);
    int buffer = MEGABYTE << random.nextInt(3);
    int page = buffer / 256;
    int partitions = 1 + random.nextInt(1 << random.nextInt(9));
    boolean streamed = random.nextBoolean();
    try (MapRig rig =
        new MapRig(
            BytesWritable.class, streamed ? Streamed.class : BytesWritable.class, partitions)) {
      rig.job.setInt(MRJobConfig.IO_SORT_MB, buffer / MEGABYTE);
      rig.job.setInt(MRJobConfig.IO_SORT_FACTOR, 2 + random.nextInt(9));
      rig.job.setFloat(MRJobConfig.MAP_SORT_SPILL_PERCENT, (1 + random.nextInt(10)) / 10f);
      if (random.nextInt(3) == 0) {
        rig.job.setOutputKeyComparatorClass(UsersOrder.class);
      }
      rig.start();
      long bytes = 0;
      for (int left = random.nextInt(2) * 3; left > 0; left--) {
        BytesWritable value = noise(left, page / 2);
        rig.emit(new BytesWritable(), streamed ? new Streamed(value) : value, 0);
        bytes += 2 * Integer.BYTES + value.getLength();
      }
      int direction = random.nextInt(4) - 1;
      int number = 0;
      int largePhase = random.nextInt(2);
      for (int phase = 0, phases = largePhase + 1 + random.nextInt(4); phase < phases; phase++) {
        IntSupplier keySizes = keySizes(random, page);
        IntSupplier valueSizes = valueSizes(random, page, phase == largePhase);
        long end = bytes + random.nextInt(2 * buffer);
        for (int left = 20_000; left > 0 && bytes < end; left--) {
          int rank = direction % 2 == 0 ? random.nextInt(300) : MEGABYTE + direction * number;
          BytesWritable key = PowersortCollectorTest.numbered(rank, keySizes.getAsInt());
          BytesWritable value = noise(number++, valueSizes.getAsInt());
          rig.emit(key, streamed ? new Streamed(value) : value, random.nextInt(partitions));
          bytes += 2 * Integer.BYTES + key.getLength() + value.getLength();
        }
      }
      rig.assertStablySorted();
      assertThat(rig.counter(TaskCounter.MAP_OUTPUT_BYTES)).isEqualTo(bytes);
      assertThat(rig.counter(PowersortCounter.PEAK_BUFFER_BYTES)).isLessThanOrEqualTo(buffer);
    }
  }

  /** Mostly short, but in some phases now and then larger than a page, or than a batch. */
  private static IntSupplier keySizes(Random random, int page) {
    int oneIn = random.nextBoolean() ? Integer.MAX_VALUE : 2 << random.nextInt(8);
    return () -> random.nextInt(oneIn) == 0 ? anySize(random, page) : random.nextInt(2) * 130;
  }

  private static IntSupplier valueSizes(Random random, int page, boolean mostlyLarge) {
    int largeInTen = mostlyLarge ? 7 + random.nextInt(4) : random.nextInt(3) * 3;
    int smallSizes = 1 + random.nextInt(1 << random.nextInt(7));
    boolean wide = !mostlyLarge && random.nextBoolean();
    return () ->
        random.nextInt(10) < largeInTen
            ? anySize(random, page)
            : (wide ? page / 4 : TWO_BYTE_LENGTH) - random.nextInt(smallSizes);
  }

  /** About a quarter, a half or the whole of a page, or up to twice a batch. */
  private static int anySize(Random random, int page) {
    return random.nextBoolean()
        ? (page >> random.nextInt(3)) + 10 - random.nextInt(50)
        : page / 4 + random.nextInt(page << random.nextInt(5));
  }

  @ParameterizedTest
  @CsvSource({
    "2000, 2, 10, 5000, false",
    "2400, 2, 2000, 5000, false",
    "10000, 100, 10, 20000, false",
    "20000, 100, 200, 5000, false",
    "2400, 1, 0, 5000, true",
    "6500, 1, 0, 5000, false"
  })
  void largeValuesAmongSmallOnesAreWrittenTwiceAtMost(
      int records, int largeEvery, int smallBytes, int largeBytes, boolean compressed)
      throws Exception {
    try (MapRig rig = rig(3)) {
      rig.job.setInt(MRJobConfig.IO_SORT_FACTOR, 2);
      rig.job.setCompressMapOutput(compressed);
      rig.start();
      for (int i = 0; i < records; i++) {
        emit(rig, i, i % largeEvery == 0 ? largeBytes : smallBytes);
      }

      rig.assertStablySorted();
      assertThat(rig.counter(TaskCounter.SPILLED_RECORDS)).isBetween(records + 1L, 2L * records);
      assertThat(rig.counter(PowersortCounter.PEAK_BUFFER_BYTES)).isLessThanOrEqualTo(MEGABYTE);
    }
  }

  @Test
  void aSerializerThatThrowsLosesOnlyItsRecord() throws Exception {
    try (MapRig rig = new MapRig(BytesWritable.class, Streamed.class, 1)) {
      rig.job.setInt(MRJobConfig.IO_SORT_MB, 16);
      rig.start();
      for (int i = 0; i < 300; i++) {
        BytesWritable key = noise(i, 1);
        rig.emit(key, new Streamed(noise(i, 70_000 + i)), 0);
        assertThatThrownBy(() -> rig.emit(key, new Streamed(noise(0, REFUSED_LENGTH)), 0))
            .hasMessage("refused");
      }
      assertThat(rig.files()).contains("spill0.out");
      rig.assertStablySorted();
    }
  }

  @ParameterizedTest
  @CsvSource({"1, 5000", "1, 20000", "1, 30000", "16, 100000"})
  void noRecordIsWrittenMoreThanTwiceWhateverTheMergeFactor(int megabytes, int valueBytes)
      throws Exception {
    int records = megabytes * MEGABYTE * 7 / 2 / valueBytes;
    try (MapRig rig = rig(3)) {
      rig.job.setInt(MRJobConfig.IO_SORT_MB, megabytes);
      rig.job.setInt(MRJobConfig.IO_SORT_FACTOR, 2);
      fill(rig.start(), records, valueBytes);
      rig.assertStablySorted();

      assertThat(rig.counter(TaskCounter.SPILLED_RECORDS)).isBetween(records + 1L, 2L * records);
    }
  }

  /**
   * Groups of uneven sizes leave their pages scattered over all slabs, which a split key needs
   * idle.
   */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void keysLargerThanAPageFindRoomAmongTheValues(int partitions) throws Exception {
    Random random = new Random(partitions);
    try (MapRig rig = rig(partitions)) {
      fill(rig.start(), 3, 2000);
      for (int i = 0; i < 1500; i++) {
        int keyBytes = i % 500 == 499 ? 25_000 : 4;
        int valueBytes = random.nextInt(20) == 0 ? 20_000 : 1100 + random.nextInt(3000);
        rig.emit(noise(i, keyBytes), noise(i, i == 0 ? 5000 : valueBytes), i % partitions);
      }
      rig.assertStablySorted();
      assertThat(rig.counter(PowersortCounter.PEAK_BUFFER_BYTES)).isLessThanOrEqualTo(MEGABYTE);
    }
  }

  /** Spills scatter the free pages over all slabs, so that none is idle for a split key. */
  @ParameterizedTest
  @ValueSource(ints = {42, 124, 241, 381, 446, 591})
  void keysLargerThanAPageFindRoomAfterSpills(int seed) throws Exception {
    Random random = new Random(seed);
    int largeKeyBytes = 5000 + random.nextInt(24_000);
    int largeKeyEvery = 5 << random.nextInt(5);
    int valueSpread = 200 << random.nextInt(8);
    int partitions = 1 + random.nextInt(8);
    int smallBetween = random.nextInt(3) * random.nextInt(4);
    try (MapRig rig = rig(partitions)) {
      rig.job.setFloat(MRJobConfig.MAP_SORT_SPILL_PERCENT, random.nextBoolean() ? 1 : 0.8f);
      rig.job.setOutputKeyComparatorClass(UsersOrder.class);
      fill(rig.start(), 400 + seed % 500 * 3, 2000);
      for (int i = 0, bytes = 0; bytes < 1_000_000; i++) {
        int keyBytes = (i + 1) % largeKeyEvery == 0 ? largeKeyBytes : 4;
        int valueBytes = i == 0 ? 5000 : 1100 + random.nextInt(valueSpread);
        rig.emit(anyKey(random, keyBytes), noise(i, valueBytes), i % partitions);
        for (int left = smallBetween; left > 0; left--) {
          rig.emit(anyKey(random, 0), noise(i, 300), i % partitions);
        }
        bytes += keyBytes + valueBytes + smallBetween * 300;
      }
      rig.assertStablySorted();
      assertThat(rig.counter(PowersortCounter.PEAK_BUFFER_BYTES)).isLessThanOrEqualTo(MEGABYTE);
    }
  }

  private static BytesWritable anyKey(Random random, int padding) {
    return PowersortCollectorTest.numbered(random.nextInt(1000), padding);
  }

  @ParameterizedTest
  @ValueSource(ints = {50, 58, 60})
  void aRecordThatNeedsMostOfThePagesMemoryStaysWithinTheBuffer(int percent) throws Exception {
    Random random = new Random(1);
    try (MapRig rig = rig(3).start()) {
      for (int i = 0; i < 9000; i++) {
        int valueBytes = i == 4500 ? MEGABYTE / 100 * percent : 500;
        rig.emit(anyKey(random, 0), noise(i, valueBytes), random.nextInt(3));
      }
      rig.assertStablySorted();
      assertThat(rig.counter(PowersortCounter.PEAK_BUFFER_BYTES)).isLessThanOrEqualTo(MEGABYTE);
    }
  }

  @Test
  void aMapThatFitsIsWrittenOnce() throws Exception {
    try (MapRig rig = rig(3)) {
      fill(rig.start(), 40, 10_000);
      rig.assertStablySorted();
      assertThat(rig.counter(TaskCounter.SPILLED_RECORDS)).isEqualTo(40);
      assertThat(rig.counter(PowersortCounter.SPILLS)).isZero();
    }
  }

  /** A task with a 1 MB buffer, and so with pages of 4 KB. */
  static MapRig rig(int partitions) throws IOException {
    return new MapRig(BytesWritable.class, BytesWritable.class, partitions);
  }

  /** The next value over a page is detached, so slabs stay wide and spills may stop part way. */
  private static void startWithoutSpans(MapRig rig) throws Exception {
    fill(rig.start(), 3, 2000);
  }

  static void fill(MapRig rig, int records, int valueBytes) throws Exception {
    for (int i = 0; i < records; i++) {
      emit(rig, i, valueBytes);
    }
  }

  private static void emit(MapRig rig, int number, int valueBytes) throws Exception {
    BytesWritable key = PowersortCollectorTest.numbered(number * 0x9E3779B1 >>> 22, 0);
    rig.emit(key, noise(number, valueBytes), number % rig.job.getNumReduceTasks());
  }

  private static BytesWritable noise(int seed, int length) {
    byte[] bytes = new byte[length];
    new SplittableRandom(seed).nextBytes(bytes);
    return new BytesWritable(bytes);
  }
}
