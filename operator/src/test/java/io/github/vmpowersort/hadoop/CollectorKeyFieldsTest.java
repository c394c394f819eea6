package io.github.vmpowersort.hadoop;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.Text;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Hadoop's key field comparator is the one comparator that runs beside the mapper. */
class CollectorKeyFieldsTest {
  private static final int RECORDS = 90_000;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"-k2,2n | 16", "-k1,1 -k2,2nr | 5", "-r -k3,3 -k1 | 1", "-k1.2,1.4 | 16"})
  void sortsStablyAcrossSpills(String options, int partitions) throws Exception {
    try (MapRig rig = new MapRig(Text.class, IntWritable.class, partitions)) {
      rig.job.setKeyFieldComparatorOptions(options);
      rig.start();
      Random random = new Random(23);
      for (int record = 0; record < RECORDS; record++) {
        rig.emit(key(random, record), new IntWritable(record), random.nextInt(partitions));
      }
      rig.assertStablySorted();
      assertThat(rig.counter(PowersortCounter.SPILLS)).isPositive();
    }
  }

  /** Later numbers are too long for the guessed field, which is dropped while a spill uses it. */
  private static Text key(Random random, int record) {
    String lead = record > RECORDS / 2 && random.nextBoolean() ? "9".repeat(33) : "";
    String number = (random.nextBoolean() ? "-" : "") + lead + (1 + random.nextInt(3000));
    return new Text("site" + random.nextInt(30) + "\t" + number + "\t" + random.nextInt(50));
  }
}
