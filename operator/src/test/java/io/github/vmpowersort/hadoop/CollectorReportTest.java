package io.github.vmpowersort.hadoop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.vmpowersort.key.KeyOrder;
import java.io.StringWriter;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.WritableComparator;
import org.apache.log4j.Level;
import org.apache.log4j.Logger;
import org.apache.log4j.SimpleLayout;
import org.apache.log4j.WriterAppender;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a user sees of a map's sort: one line in its log, our counters, and a failed audit. */
class CollectorReportTest {
  private static final int RECORDS = 80_000;

  private final Logger ours = Logger.getLogger("io.github.vmpowersort");
  private final StringWriter log = new StringWriter();

  static final class Plain extends LongWritable.Comparator {}

  static final class LowBitsFirst extends LongWritable.Comparator {
    @Override
    public int compare(byte[] left, int i, int leftLength, byte[] right, int j, int rightLength) {
      return Long.compare(Long.reverse(readLong(left, i)), Long.reverse(readLong(right, j)));
    }
  }

  /** It is wrong for negative keys. */
  static final class Magnitude implements KeyPrefix {
    @Override
    public long prefix(byte[] bytes, int from, int length) {
      return Math.abs(WritableComparator.readLong(bytes, from));
    }
  }

  @BeforeEach
  void listen() {
    ours.setLevel(Level.INFO);
    ours.addAppender(new WriterAppender(new SimpleLayout(), log));
  }

  @AfterEach
  void stopListening() {
    ours.setLevel(null);
    ours.removeAllAppenders();
  }

  @ParameterizedTest
  @CsvSource({"EXACT, 0, 0.05", "PREFIX, 0.001, 1", "GUESSED, 1, 8", "COMPARATOR, 13, 19"})
  void oneLineAndOneCounterTellTheOrder(KeyOrder.Kind kind, double leastCalls, double mostCalls)
      throws Exception {
    try (MapRig rig = new MapRig(LongWritable.class, IntWritable.class, 1)) {
      if (kind != KeyOrder.Kind.EXACT) {
        rig.job.setOutputKeyComparatorClass(
            kind == KeyOrder.Kind.COMPARATOR ? LowBitsFirst.class : Plain.class);
      }
      if (kind == KeyOrder.Kind.PREFIX) {
        KeyPrefix.register(rig.job, Plain.class, Magnitude.class);
      }
      fill(rig.start(), RECORDS).assertStablySorted();

      Matcher line =
          Pattern.compile(
                  "INFO - VM Powersort: 80000 records in (\\w+) order \\(.+\\), ([\\d.]+) comparator"
                      + " calls a record; sorting (\\d+) ms, spilling (\\d+) ms, combining 0 ms,"
                      + " merging (\\d+) ms; (\\d+) spills\\R")
              .matcher(log.toString());
      assertThat(line.matches()).as(log.toString()).isTrue();
      assertThat(line.group(1)).isEqualToIgnoringCase(kind.name());
      assertThat(Double.parseDouble(line.group(2))).isBetween(leastCalls, mostCalls);
      assertThat(rig.counter(PowersortCounter.SORT_MILLIS))
          .isEqualTo(IntStream.of(3, 4, 5).mapToLong(i -> Long.parseLong(line.group(i))).sum());
      assertThat(rig.counter(PowersortCounter.SPILLS)).isPositive().hasToString(line.group(6));
      for (KeyOrder.Kind other : KeyOrder.Kind.values()) {
        assertThat(rig.counter(PowersortCounter.valueOf(other + "_ORDER_TASKS")))
            .isEqualTo(other == kind ? 1 : 0);
      }
    }
  }

  @Test
  void aPrefixThatIsWrongAtOnceIsDroppedWithAWarning() throws Exception {
    try (MapRig rig = withWrongPrefix()) {
      fill(rig, 0).assertStablySorted();

      assertThat(log.toString().lines().filter(line -> line.startsWith("WARN")))
          .singleElement()
          .asString()
          .contains(Magnitude.class.getName(), "failed its audit");
      assertThat(rig.counter(PowersortCounter.PREFIX_ORDER_TASKS)).isZero();
    }
  }

  @Test
  void aPrefixThatGoesWrongLaterFailsTheTaskByName() throws Exception {
    try (MapRig rig = withWrongPrefix()) {
      assertThatThrownBy(() -> fill(rig, RECORDS * 3 / 4).flush())
          .hasMessageContainingAll(Magnitude.class.getName(), "failed its audit");
      assertThatThrownBy(rig::flush).hasMessageContaining("failed its audit");
      assertThat(rig.files()).isEmpty();
    }
  }

  private static MapRig withWrongPrefix() throws Exception {
    MapRig rig = new MapRig(LongWritable.class, IntWritable.class, 3);
    rig.job.setOutputKeyComparatorClass(Plain.class);
    KeyPrefix.register(rig.job, Plain.class, Magnitude.class);
    return rig.start();
  }

  private static MapRig fill(MapRig rig, int firstNegative) throws Exception {
    Random random = new Random(1);
    for (int i = 0; i < RECORDS; i++) {
      long key = random.nextLong() >> 1 & (i < firstNegative ? Long.MAX_VALUE : -1);
      rig.emit(new LongWritable(key), new IntWritable(i), i % rig.job.getNumReduceTasks());
    }
    return rig;
  }
}
