package io.github.vmpowersort.hadoop.internal.keys;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.vmpowersort.hadoop.KeyOrders;
import io.github.vmpowersort.key.Forms;
import io.github.vmpowersort.key.KeyComparator;
import io.github.vmpowersort.key.KeyOrder;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.apache.hadoop.io.RawComparator;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.io.WritableUtils;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.apache.hadoop.mapreduce.lib.partition.KeyFieldBasedComparator;
import org.junit.jupiter.api.Test;

/** The oracle is Hadoop's comparator, oddities included. */
class KeyColumnsTest {
  private static final String[] SEPARATORS = {"\t", "\t", ",", ".", "-", "0", " ", "::", "\u00e9"};
  private static final String[] PIECES = {
    "-", "-", ".", ".", "0", "0", "00", "1", "5", "12", "x", ":", "\0", "\u00e9", "7".repeat(130)
  };
  private static final String[] FLAGS = {"", "", "", "r", "n", "nr", "rn"};
  private static final String[] OTHER_OPTIONS = {"-n", "-r", "-nr", "-rn", "-u"};

  @Property(tries = 300, seed = "1223", shrinking = ShrinkingMode.OFF)
  void ordersAsHadoopDoes(@ForAll long seed) {
    Random random = new Random(seed);
    String options = options(random);
    String separator = pick(random, SEPARATORS);
    JobConf job = jobWith(options, separator);
    if (random.nextBoolean()) {
      job.setOutputKeyComparatorClass(KeyFieldBasedComparator.class);
    }
    RawComparator<?> hadoop = job.getOutputKeyComparator();
    KeyOrder order = KeyOrders.of(job);
    assertThat(order.kind()).as(options).isEqualTo(KeyOrder.Kind.EXACT);
    String[] texts = new String[50];
    Arrays.setAll(texts, i -> text(random, separator));
    byte[][] keys = Arrays.stream(texts).map(KeyColumnsTest::padded).toArray(byte[][]::new);
    Forms[] forms = new Forms[keys.length];
    Arrays.setAll(forms, i -> Forms.ofPadded(order.normalizer(), keys[i]));
    KeyComparator ours = order.comparator() == null ? hadoop::compare : order.comparator();
    for (int left = 0; left < keys.length; left++) {
      for (int right = 0; right < keys.length; right++) {
        int expected = sign(hadoop::compare, keys[left], keys[right]);
        if (expected != -sign(hadoop::compare, keys[right], keys[left])) {
          // Both lack a range. Any order will do, but only the same text may make them equal.
          expected = -sign(ours, keys[right], keys[left]);
          assertThat(expected == 0).isEqualTo(texts[left].equals(texts[right]));
        }
        int byForm = forms[left].sign(forms[right]);
        boolean undecided = byForm == 0 && forms[left].open() && forms[right].open();
        if (sign(ours, keys[left], keys[right]) != expected || (byForm != expected && !undecided)) {
          throw new AssertionError(
              "'%s' by '%s': '%s', '%s'".formatted(options, separator, texts[left], texts[right]));
        }
      }
    }
  }

  @Test
  void settlesTextColumnsByTheirFormsAlone() {
    KeyOrder order = KeyOrders.of(jobWith("-k2.2,2.3r -k1,1", "\t"));
    Forms form = Forms.ofPadded(order.normalizer(), padded("pear\t1234"));
    assertThat(form.open()).isFalse();
    assertThat(form.sign(Forms.ofPadded(order.normalizer(), padded("pear\t9230")))).isZero();
  }

  @Test
  void takesEachRangeOfTheOldApiOnce() {
    assertThat(KeyOrders.of(jobWith("-k2,2 -k1,1n -k2,2r", "\t")).reason())
        .isEqualTo("the key fields [-k2.1,2.0, -k1.1,1.0n, -k2.1,2.0r]");
  }

  @Test
  void takesTheOptionsThatTheComparatorWasMadeWith() {
    JobConf job = jobWith("-k2,2r", "\t");
    RawComparator<?> comparator = job.getOutputKeyComparator();
    job.setKeyFieldComparatorOptions("-k1,1");
    assertThat(KeyOrders.of(job, Text.class, comparator).reason()).contains("-k2.1,2.0r");
  }

  @Test
  void leavesSubclassesAndPositionsOutsideTheKeyToTheComparator() {
    assertThat(KeyOrders.of(jobWith("-k1.0", "\t")).kind()).isEqualTo(KeyOrder.Kind.COMPARATOR);
    assertThat(KeyOrders.of(jobWith("-k1", "")).kind()).isEqualTo(KeyOrder.Kind.COMPARATOR);
    JobConf job = jobWith("-k2,2n", "\t");
    job.setOutputKeyComparatorClass(Subclass.class);
    assertThat(KeyOrders.of(job).kind()).isEqualTo(KeyOrder.Kind.COMPARATOR);
  }

  static class Subclass extends KeyFieldBasedComparator<Text, Text> {}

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
      if (random.nextInt(5) == 0) {
        options.append(pick(random, OTHER_OPTIONS));
      } else {
        options.append(random.nextBoolean() ? "-k" : "-k ").append(position(random, 1));
        options.append(random.nextInt(4) == 0 ? "" : "," + position(random, 0));
      }
      options.append(' ');
    }
    return options.toString();
  }

  private static String position(Random random, int least) {
    String character = random.nextInt(3) == 0 ? "." + (least + random.nextInt(4)) : "";
    return (least + random.nextInt(4 - least)) + character + pick(random, FLAGS);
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

  private static byte[] padded(String text) {
    Text key = new Text(text);
    int length = WritableUtils.getVIntSize(key.getLength()) + key.getLength();
    return Forms.padded(WritableUtils.toByteArray(key), length);
  }

  private static int sign(KeyComparator order, byte[] left, byte[] right) {
    return Integer.signum(order.compare(left, 1, left.length - 2, right, 1, right.length - 2));
  }
}
