package io.github.vmpowersort.benchmarks.mapside;

import static io.github.vmpowersort.benchmarks.mapside.Records.excerpts;
import static io.github.vmpowersort.benchmarks.mapside.Records.intPositions;
import static io.github.vmpowersort.benchmarks.mapside.Records.longPositions;
import static io.github.vmpowersort.benchmarks.mapside.Records.ones;
import static io.github.vmpowersort.benchmarks.mapside.Records.payloads;

import io.github.vmpowersort.benchmarks.keys.FrameworkKey;
import java.util.Locale;
import org.apache.hadoop.mapred.JobConf;

/** Kinds of input. At scale 1, each fills Hadoop's default 100 MB buffer three or four times. */
enum Workload {
  TERA(2_400_000),
  WORDS(10_000_000),
  WORDS_COMBINED(10_000_000),
  URLS(3_200_000),
  LONGS(8_500_000),
  RUNS(8_000_000),
  SORTED(3_000_000),
  CUSTOM(7_500_000),
  NEARLY_SORTED(3_000_000),
  DESCENDING(3_000_000),
  FEW_KEYS(10_000_000),
  LONG_PREFIXES(2_800_000),
  LARGE_VALUES(28_000),
  ONE_PARTITION(2_400_000),
  MANY_PARTITIONS(2_400_000),
  SECOND_FIELD(7_500_000),
  TEXT_PAIRS(6_000_000),
  KEY_FIELDS(5_000_000),
  HASHED(7_500_000),
  AVRO(3_000_000),
  HIVE(3_000_000),
  HBASE(3_000_000),
  ORC(3_000_000),
  PIG_GROUP(3_000_000),
  PIG_ORDER(3_000_000),
  HUGE_VALUES(2_800),
  TEZ_WINDOW(8_000_000),
  TEZ_JOIN(10_000_000),
  TEZ_URLS(5_000_000),
  TERA_SNAPPY(2_400_000),
  LARGE_SNAPPY(28_000),
  HUGE_SNAPPY(2_800);

  static final int USUAL_RUN_LENGTH = 10_000;

  private final int recordsAtFullScale;

  Workload(int recordsAtFullScale) {
    this.recordsAtFullScale = recordsAtFullScale;
  }

  /** Only {@link #RUNS} has a use for the mean length of a run. */
  Records generate(double scale, int runLength) {
    int count = Math.toIntExact(Math.max(1, Math.round(recordsAtFullScale * scale)));
    Keys keys = new Keys(count);
    return switch (this) {
      case TERA, ONE_PARTITION, MANY_PARTITIONS ->
          new Records(count, keys.tenRandomBytes(), payloads(90));
      case WORDS -> new Records(count, keys.zipfWords(), intPositions());
      case WORDS_COMBINED -> new Records(count, keys.zipfWords(), ones());
      case URLS -> new Records(count, keys.urls(), payloads(24));
      case LONGS -> new Records(count, keys.randomLongs(), longPositions());
      case RUNS -> new Records(count, keys.longsInRuns(runLength), longPositions());
      case SORTED -> new Records(count, keys.timestamps(), payloads(64));
      case CUSTOM, SECOND_FIELD, HASHED -> new Records(count, keys.visits(), longPositions());
      case TEXT_PAIRS -> new Records(count, keys.purchases(), longPositions());
      case KEY_FIELDS -> new Records(count, keys.wordsAndNumbers(), payloads(24));
      case AVRO, HIVE, HBASE, ORC, PIG_GROUP, PIG_ORDER ->
          new Records(count, Records.readings(count, FrameworkKey.valueOf(name())), payloads(64));
      case NEARLY_SORTED -> new Records(count, keys.timestampsWithStragglers(), payloads(64));
      case DESCENDING -> new Records(count, keys.descendingTimestamps(), payloads(64));
      case FEW_KEYS -> new Records(count, keys.fewWords(), intPositions());
      case LONG_PREFIXES -> new Records(count, keys.pathsInOneDirectory(), longPositions());
      case LARGE_VALUES -> new Records(count, keys.tenRandomBytes(), payloads(10_000));
      case HUGE_VALUES -> new Records(count, keys.tenRandomBytes(), payloads(100_000));
      case TEZ_WINDOW -> new Records(count, new HiveKeys(count).usersAndTimes(), payloads(12));
      case TEZ_JOIN -> new Records(count, new HiveKeys(count).ids(), payloads(12));
      case TEZ_URLS -> new Records(count, new HiveKeys(count).urls(), payloads(12));
      case TERA_SNAPPY -> new Records(count, keys.tenRandomBytes(), excerpts(keys.prose(), 90));
      case LARGE_SNAPPY ->
          new Records(count, keys.tenRandomBytes(), excerpts(keys.prose(), 10_000));
      case HUGE_SNAPPY ->
          new Records(count, keys.tenRandomBytes(), excerpts(keys.prose(), 100_000));
    };
  }

  int partitions() {
    return switch (this) {
      case ONE_PARTITION -> 1;
      case MANY_PARTITIONS -> 4_000;
      default -> 16;
    };
  }

  /** Names the comparator, where it is not the key's own. */
  void setOrder(JobConf job) {
    switch (this) {
      case CUSTOM -> job.setOutputKeyComparatorClass(Visit.Order.class);
      case SECOND_FIELD -> job.setOutputKeyComparatorClass(Visit.ByTime.class);
      case HASHED -> job.setOutputKeyComparatorClass(Visit.ByHash.class);
      case KEY_FIELDS -> job.setKeyFieldComparatorOptions("-k2,2n");
      case AVRO, HIVE, HBASE, ORC, PIG_GROUP, PIG_ORDER ->
          FrameworkKey.valueOf(name()).configure(job);
      default -> {}
    }
  }

  /** Whether the keys are those of the {@link FrameworkKey} of the same name. */
  boolean ofFramework() {
    return compareTo(AVRO) >= 0 && compareTo(PIG_ORDER) <= 0;
  }

  /** Whether the keys are Hive's, as it gives them to Tez. */
  boolean ofTez() {
    return this == TEZ_WINDOW || this == TEZ_JOIN || this == TEZ_URLS;
  }

  /** Whether the values are counts that a combiner adds up. */
  boolean combined() {
    return this == WORDS_COMBINED;
  }

  /** Whether the map's output is compressed, with Snappy. */
  boolean compressed() {
    return compareTo(TERA_SNAPPY) >= 0;
  }

  /**
   * The set over which this workload is averaged: everyday inputs, the edges of the range, orders
   * that a job sets with a comparator, other frameworks' keys, or compressed output. Values larger
   * than a page take a path of their own.
   */
  String group() {
    if (compressed()) {
      return "compressed";
    }
    if (ofFramework()) {
      return "frameworks";
    }
    if (ofTez()) {
      return "Hive on Tez";
    }
    if (this == HUGE_VALUES) {
      return "beyond a page";
    }
    if (compareTo(SECOND_FIELD) >= 0) {
      return "comparators";
    }
    return compareTo(CUSTOM) <= 0 ? "common" : "special";
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
