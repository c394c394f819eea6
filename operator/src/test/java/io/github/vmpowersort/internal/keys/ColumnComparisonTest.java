package io.github.vmpowersort.internal.keys;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.vmpowersort.hadoop.MapRig;
import io.github.vmpowersort.internal.record.Comparison;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.apache.hadoop.io.RawComparator;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.apache.hadoop.mapreduce.lib.partition.KeyFieldBasedComparator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The oracle is Hadoop's comparator, oddities included. */
class ColumnComparisonTest {
  private static final String[] SEPARATORS = {"\t", "\t", ",", ".", "-", "0", " ", "::", "\u00e9"};
  private static final String[] PIECES = {
    "-", "-", ".", ".", "0", "0", "00", "1", "5", "9", "12", "x", "+", "\u00e9", "7".repeat(130)
  };
  private static final String[] FLAGS = {"", "", "", "n", "n", "r", "nr", "rn"};
  private static final String[] OTHER_OPTIONS = {"-n", "-r", "-nr", "-n", "-rn", "-k1.2", "-u"};

  @Property(tries = 400, seed = "1223", shrinking = ShrinkingMode.OFF)
  void answersAsHadoopDoes(@ForAll long seed) {
    Random random = new Random(seed);
    String options = options(random);
    String separator = pick(random, SEPARATORS);
    JobConf job = jobWith(options, separator);
    RawComparator<?> hadoop = job.getOutputKeyComparator();
    Comparison ours = KeyOrders.of(job);
    String[] texts = new String[60];
    Arrays.setAll(texts, i -> text(random, separator));
    byte[][] keys = Arrays.stream(texts).map(ColumnComparisonTest::padded).toArray(byte[][]::new);
    for (int left = 0; left < keys.length; left++) {
      for (int right = 0; right < keys.length; right++) {
        int expected = sign(hadoop::compare, keys[left], keys[right]);
        int actual = sign(ours, keys[left], keys[right]);
        if (actual != expected) {
          assertThat(actual)
              .as("'%s' by '%s': '%s' and '%s'", options, separator, texts[left], texts[right])
              .isEqualTo(expected);
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "-nr", "-k2,2n", "-k 1,1 -k2n,3r", "-r -k3"})
  void leavesHadoopAloneOnOrdinaryKeys(String options) {
    Comparison unused =
        (left, leftFrom, leftLength, right, rightFrom, rightLength) -> {
          throw new AssertionError("Hadoop's comparator was called");
        };
    JobConf job = jobWith(options, "\t");
    Comparison ours = ColumnComparison.inPlaceOf(unused, job);
    RawComparator<?> hadoop = job.getOutputKeyComparator();
    byte[] one = padded("4\t-1.50\tpear");
    byte[] other = padded("30\t007\tapple");
    assertThat(sign(ours, one, other)).isEqualTo(sign(hadoop::compare, one, other));
    assertThat(sign(ours, one, one)).isZero();
  }

  @Test
  void trustsNoSubclass() {
    JobConf job = jobWith("-k2,2n", "\t");
    assertThat(KeyOrders.of(job).isThreadSafe()).isTrue();
    job.setOutputKeyComparatorClass(Backwards.class);
    assertThat(KeyOrders.of(job).isThreadSafe()).isFalse();
    assertThat(sign(KeyOrders.of(job), padded("a\t1"), padded("a\t2"))).isPositive();
  }

  static class Backwards extends KeyFieldBasedComparator<Text, Text> {
    @Override
    public int compare(
        byte[] left, int leftFrom, int leftLength, byte[] right, int rightFrom, int rightLength) {
      return -super.compare(left, leftFrom, leftLength, right, rightFrom, rightLength);
    }
  }

  private static JobConf jobWith(String options, String separator) {
    JobConf job = new JobConf(false);
    job.setMapOutputKeyClass(Text.class);
    job.setKeyFieldComparatorOptions(options);
    job.set(MRJobConfig.MAP_OUTPUT_KEY_FIELD_SEPARATOR, separator);
    return job;
  }

  private static String options(Random random) {
    StringBuilder options = new StringBuilder();
    for (int left = random.nextInt(4); left > 0; left--) {
      if (random.nextInt(4) == 0) {
        options.append(pick(random, OTHER_OPTIONS));
      } else {
        int first = 1 + random.nextInt(3);
        int last = random.nextInt(8) == 0 ? 0 : first + random.nextInt(5) / 3;
        options.append(random.nextBoolean() ? "-k" : "-k ").append(first);
        options.append(pick(random, FLAGS));
        options.append(random.nextInt(4) == 0 ? "" : "," + last + pick(random, FLAGS));
      }
      options.append(' ');
    }
    return options.toString();
  }

  private static String text(Random random, String separator) {
    String[] columns = new String[1 + random.nextInt(5)];
    for (int column = 0; column < columns.length; column++) {
      columns[column] = "";
      for (int left = random.nextInt(5); left > 0; left--) {
        columns[column] += pick(random, PIECES);
      }
    }
    return String.join(separator, columns);
  }

  private static String pick(Random random, String[] choices) {
    return choices[random.nextInt(choices.length)];
  }

  /** Between two figures, which a read past either end of the key would take in. */
  private static byte[] padded(String text) {
    byte[] key = MapRig.Row.serialized(new Text(text.getBytes(UTF_8)));
    byte[] bytes = new byte[key.length + 2];
    Arrays.fill(bytes, (byte) '3');
    System.arraycopy(key, 0, bytes, 1, key.length);
    return bytes;
  }

  private static int sign(Comparison order, byte[] left, byte[] right) {
    return Integer.signum(order.compare(left, 1, left.length - 2, right, 1, right.length - 2));
  }
}
