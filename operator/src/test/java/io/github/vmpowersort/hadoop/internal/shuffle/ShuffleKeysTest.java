package io.github.vmpowersort.hadoop.internal.shuffle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.vmpowersort.hadoop.KeyPrefix;
import io.github.vmpowersort.hadoop.TaskLog;
import io.github.vmpowersort.hadoop.internal.shuffle.ShuffleRig.Entry;
import java.io.IOException;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.io.WritableComparator;
import org.apache.hadoop.mapred.OutputCollector;
import org.apache.hadoop.mapred.Reporter;
import org.apache.hadoop.mapreduce.TaskCounter;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Forms in the reduce side's merges: used, audited, guessed and reported. */
@Timeout(300)
class ShuffleKeysTest {
  private static final int MAPS = 16;
  private static final int RECORDS_PER_MAP = 4_000;
  private static final AtomicLong CALLS = new AtomicLong();

  /** Where the outputs are when they are first merged. */
  enum Place {
    MEMORY(400_000),
    DISK(0),
    WITH_THE_MAPS(100_000_000);

    final long memory;

    Place(long memory) {
      this.memory = memory;
    }
  }

  private final Random random = new Random(1);
  private final TaskLog log = new TaskLog();

  @AfterEach
  void closeLog() {
    log.close();
  }

  @ParameterizedTest
  @EnumSource
  void aRightPrefixSparesTheComparator(Place place) throws Exception {
    assertMerges(place, FirstBytes.class, maps(map -> hex()));
    assertThat(log.report())
        .contains(MAPS * RECORDS_PER_MAP + " records in prefix order (the registered ")
        .containsPattern("; spilling \\d+ ms, combining 0 ms, merging \\d+ ms; \\d+ spills");
    assertThat(log.comparatorCallsPerRecord())
        .isCloseTo((double) CALLS.get() / MAPS / RECORDS_PER_MAP, Offset.offset(0.001))
        .isBetween(0.002, 0.1);
    assertThat(log.linesWith("WARN")).isEmpty();
  }

  /** The first records of every run would pass the audit. */
  @ParameterizedTest
  @EnumSource
  void aPrefixThatIsWrongOnlyOnTheGreaterKeysIsDroppedAtNoLoss(Place place) throws Exception {
    assertMerges(place, WrongFromF.class, maps(map -> hex()));
    assertThat(log.linesWith("WARN")).singleElement().asString().contains("WrongFromF failed");
    assertThat(log.report()).contains("failed its audit").doesNotContain("prefix order");
  }

  @ParameterizedTest
  @EnumSource
  void aPrefixThatGoesWrongInALaterRunFailsTheTaskByName(Place place) throws Exception {
    List<List<Entry>> maps = maps(map -> map == MAPS - 1 ? hex() : "0" + hex());
    assertThatThrownBy(() -> assertMerges(place, WrongFromF.class, maps))
        .hasStackTraceContaining("WrongFromF failed its audit")
        .hasStackTraceContaining("Earlier records may be out of order");
  }

  @Test
  void soDoesAPrefixThatIsRightWithinEachRunAndWrongBetweenThem() {
    List<List<Entry>> maps = maps(map -> (map == MAPS - 1 ? "f" : "0") + hex());
    assertThatThrownBy(() -> assertMerges(Place.WITH_THE_MAPS, WrongFromF.class, maps))
        .hasStackTraceContaining("WrongFromF failed its audit");
  }

  @Test
  void aFormIsNotUsedBeforeThereAreKeysEnoughToAuditIt() throws Exception {
    List<List<Entry>> maps =
        List.of(List.of(new Entry("f0000000", "")), List.of(new Entry("10000000", "")));
    assertMerges(Place.DISK, WrongFromF.class, maps);
    assertThat(log.report()).contains("2 records in comparator order (too little to merge");
  }

  @ParameterizedTest
  @EnumSource
  void anUnknownComparatorHasItsFormGuessed(Place place) throws Exception {
    assertMerges(place, null, maps(map -> hex()));
    assertThat(log.report()).contains("guessed order");
    if (place == Place.WITH_THE_MAPS) {
      assertThat(log.comparatorCallsPerRecord()).as("four without a guess").isLessThan(1.5);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void runsThatACombinerLeftUnsortedLoseNoRecord(boolean hasForm) throws Exception {
    try (ShuffleRig rig = rig(Place.MEMORY, hasForm ? FirstBytes.class : null)) {
      rig.job.setCombinerClass(KeyReverser.class);
      rig.start();
      List<List<Entry>> maps = maps(map -> hex());
      for (int map = 0; map < MAPS; map++) {
        // So are the outputs of every other map, the first among them.
        rig.fetch(
            map, map % 2 == 0 ? rig.segmentAsIs(maps.get(map)) : rig.segmentOf(maps.get(map)));
      }
      assertThat(rig.reduce().stream().map(Entry::value).sorted().toList())
          .isEqualTo(maps.stream().flatMap(List::stream).map(Entry::value).sorted().toList());
      assertThat(rig.counter(TaskCounter.COMBINE_INPUT_RECORDS).getValue()).isPositive();
      assertThat(log.linesWith("WARN")).isEmpty();
    }
  }

  private String hex() {
    return HexFormat.of().toHexDigits(random.nextInt());
  }

  private static List<List<Entry>> maps(IntFunction<String> keyOfMap) {
    return IntStream.range(0, MAPS)
        .mapToObj(
            map ->
                IntStream.range(0, RECORDS_PER_MAP)
                    .mapToObj(record -> new Entry(keyOfMap.apply(map), map + "." + record))
                    .toList())
        .toList();
  }

  private static ShuffleRig rig(Place place, Class<? extends KeyPrefix> prefix) throws IOException {
    CALLS.set(0);
    ShuffleRig rig = new ShuffleRig(place.memory, true);
    rig.inPlace = place == Place.WITH_THE_MAPS;
    rig.job.setOutputKeyComparatorClass(Counted.class);
    if (prefix != null) {
      KeyPrefix.register(rig.job, Counted.class, prefix);
    }
    return rig;
  }

  private static void assertMerges(
      Place place, Class<? extends KeyPrefix> prefix, List<List<Entry>> maps) throws Exception {
    try (ShuffleRig rig = rig(place, prefix)) {
      rig.start();
      for (int map = 0; map < maps.size(); map++) {
        rig.fetch(map, maps.get(map));
      }
      assertThat(rig.reduce().equals(ShuffleRig.stableSort(maps))).as("in stable order").isTrue();
    }
  }

  static final class Counted extends Text.Comparator {
    @Override
    public int compare(byte[] a, int aFrom, int aLength, byte[] b, int bFrom, int bLength) {
      CALLS.incrementAndGet();
      return super.compare(a, aFrom, aLength, b, bFrom, bLength);
    }
  }

  static class FirstBytes implements KeyPrefix {
    @Override
    public long prefix(byte[] bytes, int from, int length) {
      return WritableComparator.readLong(bytes, from + 1);
    }
  }

  /** Puts the keys that start with an f before all others. */
  static final class WrongFromF extends FirstBytes {
    @Override
    public long prefix(byte[] bytes, int from, int length) {
      return super.prefix(bytes, from, length) | (bytes[from + 1] == 'f' ? Long.MIN_VALUE : 0);
    }
  }

  static final class KeyReverser extends ShuffleOrderTest.Joiner {
    @Override
    public void reduce(
        Text key, Iterator<Text> values, OutputCollector<Text, Text> output, Reporter reporter)
        throws IOException {
      Text reversed = new Text(new StringBuilder(key.toString()).reverse().toString());
      while (values.hasNext()) {
        output.collect(reversed, values.next());
      }
    }
  }
}
