package io.github.vmpowersort.internal.keys;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.vmpowersort.hadoop.KeyPrefix;
import io.github.vmpowersort.hadoop.MapRig;
import io.github.vmpowersort.internal.record.KeyOrder;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.BooleanWritable;
import org.apache.hadoop.io.ByteWritable;
import org.apache.hadoop.io.BytesWritable;
import org.apache.hadoop.io.DoubleWritable;
import org.apache.hadoop.io.FloatWritable;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.RawComparator;
import org.apache.hadoop.io.ShortWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.io.VIntWritable;
import org.apache.hadoop.io.VLongWritable;
import org.apache.hadoop.io.WritableComparable;
import org.apache.hadoop.io.WritableComparator;
import org.junit.jupiter.api.Test;

/** Every order that is assumed of a built-in key, against that key's own comparator. */
class KeyOrdersTest {
  private static final Configuration CONF = new Configuration();

  private static final long[] EDGES = {
    0,
    1,
    -1,
    127,
    128,
    -112,
    -113,
    255,
    256,
    Integer.MAX_VALUE,
    Integer.MIN_VALUE,
    Long.MAX_VALUE,
    Long.MIN_VALUE,
    0x7FF0L << 48,
    0xFFF0L << 48,
    0x7FF8L << 48,
    0xFFF8L << 48,
    0x7F800000,
    0xFF800000L,
    0xFFC00000L
  };

  private static final List<Function<Long, WritableComparable<?>>> KEYS =
      List.of(
          LongWritable::new,
          VLongWritable::new,
          bits -> new IntWritable(bits.intValue()),
          bits -> new VIntWritable(bits.intValue()),
          bits -> new ShortWritable(bits.shortValue()),
          bits -> new ByteWritable(bits.byteValue()),
          bits -> new BooleanWritable(bits % 2 == 0),
          bits -> new DoubleWritable(Double.longBitsToDouble(bits)),
          bits -> new FloatWritable(Float.intBitsToFloat(bits.intValue())),
          bits -> NullWritable.get(),
          bits -> new Text(content(bits)),
          bits -> new BytesWritable(content(bits)));

  private static byte[] content(long bits) {
    byte[] word = ByteBuffer.allocate(Long.BYTES).putLong(bits).array();
    return Arrays.copyOf(word, Math.floorMod(bits, 12));
  }

  @Test
  void prefixesAgreeWithTheComparators() {
    Random random = new Random(3);
    for (Function<Long, WritableComparable<?>> maker : KEYS) {
      Class<? extends WritableComparable> keyClass = maker.apply(0L).getClass();
      assertAgreement(keyClass, WritableComparator.get(keyClass), maker, random);
    }
    assertAgreement(
        LongWritable.class, new LongWritable.DecreasingComparator(), LongWritable::new, random);
  }

  private static void assertAgreement(
      Class<?> keyClass,
      RawComparator<?> comparator,
      Function<Long, WritableComparable<?>> maker,
      Random random) {
    KeyOrder order = KeyOrders.of(CONF, keyClass, comparator);
    assertThat(order.hasPrefix()).as(keyClass.getName()).isTrue();
    for (int i = 0; i < 5000; i++) {
      byte[] a = MapRig.Row.serialized(maker.apply(bits(random)));
      byte[] b = MapRig.Row.serialized(maker.apply(bits(random)));
      int expected = Integer.signum(comparator.compare(a, 0, a.length, b, 0, b.length));
      long prefix = order.prefix(a, 0, a.length);
      int byPrefix = Long.compare(prefix, order.prefix(b, 0, b.length));

      assertThat(Integer.signum(order.compare(a, 0, a.length, b, 0, b.length))).isEqualTo(expected);
      if (byPrefix != 0 || order.decides(prefix)) {
        assertThat(byPrefix).as(keyClass.getName()).isEqualTo(expected);
      }
    }
  }

  private static long bits(Random random) {
    long edge = EDGES[random.nextInt(EDGES.length)];
    return random.nextBoolean() ? edge : edge + (random.nextLong() >> random.nextInt(Long.SIZE));
  }

  @Test
  void nothingIsAssumedOfSubclasses() {
    assertThat(KeyOrders.of(CONF, Text.class, new Text.Comparator() {}).hasPrefix()).isFalse();
    assertThat(KeyOrders.of(CONF, new Text() {}.getClass(), new Text.Comparator()).hasPrefix())
        .isFalse();
  }

  @Test
  void aPrefixThatCannotBeLoadedIsNamed() {
    Configuration conf = new Configuration(CONF);
    String setting = KeyPrefix.SETTING_PREFIX + Text.Comparator.class.getName();
    conf.set(setting, "no.such.Prefix");

    assertThatThrownBy(() -> KeyOrders.of(conf, Text.class, new Text.Comparator()))
        .hasMessageContainingAll(setting, "no.such.Prefix");
  }
}
