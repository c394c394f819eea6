package io.github.vmpowersort.hadoop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.github.vmpowersort.key.FieldOrder;
import io.github.vmpowersort.key.FieldType;
import io.github.vmpowersort.key.Forms;
import io.github.vmpowersort.key.KeyOrder;
import java.io.IOException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongFunction;
import java.util.stream.Stream;
import org.apache.hadoop.io.BooleanWritable;
import org.apache.hadoop.io.ByteWritable;
import org.apache.hadoop.io.BytesWritable;
import org.apache.hadoop.io.DataOutputBuffer;
import org.apache.hadoop.io.DoubleWritable;
import org.apache.hadoop.io.FloatWritable;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.MD5Hash;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.RawComparator;
import org.apache.hadoop.io.ShortWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.io.VIntWritable;
import org.apache.hadoop.io.VLongWritable;
import org.apache.hadoop.io.Writable;
import org.apache.hadoop.mapred.JobConf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Which order a job gets. The oracle for each is the job's comparator. */
class KeyOrdersTest {
  private static final FieldOrder ONE_INT = FieldOrder.of(FieldType.INT).ascending(0);

  private final JobConf job = new JobConf(false);

  static Stream<LongFunction<Writable>> hadoopsKeys() {
    return Stream.of(
        n -> new Text(Long.toString(n).repeat(9)),
        n -> new BytesWritable(BigInteger.valueOf(n).toByteArray()),
        n -> MD5Hash.digest(Long.toString(n)),
        n -> NullWritable.get(),
        n -> new BooleanWritable(n > 0),
        n -> new ByteWritable((byte) n),
        n -> new ShortWritable((short) n),
        n -> new IntWritable((int) n),
        n -> new VIntWritable((int) n),
        n -> new FloatWritable(Float.intBitsToFloat((int) n)),
        n -> new DoubleWritable(Double.longBitsToDouble(n)),
        LongWritable::new,
        VLongWritable::new);
  }

  @ParameterizedTest
  @MethodSource("hadoopsKeys")
  void knowsHadoopsKeys(LongFunction<Writable> keys) throws IOException {
    assertThat(checkedOrderOf(keys).isThreadSafe()).isTrue();
  }

  @Test
  void knowsTheDecreasingComparator() throws IOException {
    job.setOutputKeyComparatorClass(LongWritable.DecreasingComparator.class);
    assertThat(checkedOrderOf(LongWritable::new).comparator()).isNull();
  }

  @Test
  void leavesASubclassToItsComparator() {
    job.setMapOutputKeyClass(IntWritable.class);
    job.setOutputKeyComparatorClass(OwnComparator.class);
    KeyOrder order = KeyOrders.of(job);
    assertThat(order.kind()).isEqualTo(KeyOrder.Kind.COMPARATOR);
    assertThat(order.reason()).contains(OwnComparator.class.getName());
  }

  @Test
  void usesFieldsRegisteredForAComparator() throws IOException {
    job.setOutputKeyComparatorClass(OwnComparator.class);
    KeyOrders.register(job, OwnComparator.class, ONE_INT);
    KeyOrder order = checkedOrderOf(n -> new IntWritable((int) n));
    assertThat(order.comparator()).isNotNull();
    assertThat(order.isThreadSafe()).isFalse();
  }

  @Test
  void usesFieldsRegisteredForAKeyWithoutARawComparator() throws IOException {
    KeyOrders.register(job, OwnKey.class, ONE_INT);
    assertThat(checkedOrderOf(OwnKey::of).reason()).isEqualTo("the registered fields int by 0");
  }

  @Test
  void keepsAComparatorThatTheJvmSharesToOneThread() throws IOException {
    KeyOrders.register(job, IntWritable.Comparator.class, ONE_INT);
    assertThat(checkedOrderOf(n -> new IntWritable((int) n)).isThreadSafe()).isFalse();
  }

  @Test
  void usesARegisteredPrefix() {
    KeyPrefix.register(job, OwnComparator.class, FirstByte.class);
    KeyOrder order = KeyOrders.of(job, IntWritable.class, new OwnComparator());
    assertThat(order.kind()).isEqualTo(KeyOrder.Kind.PREFIX);
  }

  @Test
  void namesWhatIsWrongWithARegistration() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> KeyOrders.register(job, String.class, ONE_INT))
        .withMessageContaining("java.lang.String");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> KeyOrders.register(job, OwnKey.class, FieldOrder.of(FieldType.INT)));
    String setting = "vmpowersort.key.fields." + OwnComparator.class.getName();
    job.set(setting, "integer by 0");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> KeyOrders.of(job, IntWritable.class, new OwnComparator()))
        .withMessageContainingAll(setting, "integer by 0");
  }

  private KeyOrder checkedOrderOf(LongFunction<Writable> source) throws IOException {
    job.setMapOutputKeyClass(source.apply(0).getClass());
    KeyOrder order = KeyOrders.of(job);
    assertThat(order.kind()).isEqualTo(KeyOrder.Kind.EXACT);
    List<byte[]> keys = new ArrayList<>();
    for (int bit = 0; bit < Long.SIZE; bit++) {
      for (long number : new long[] {1L << bit, ~(1L << bit), -(1L << bit)}) {
        DataOutputBuffer key = new DataOutputBuffer();
        source.apply(number).write(key);
        keys.add(Forms.padded(key.getData(), key.getLength()));
      }
    }
    List<Forms> forms = keys.stream().map(key -> Forms.ofPadded(order.normalizer(), key)).toList();
    RawComparator<?> oracle = job.getOutputKeyComparator();
    for (int i = 0; i < keys.size(); i++) {
      for (int j = 0; j < keys.size(); j++) {
        byte[] left = keys.get(i);
        byte[] right = keys.get(j);
        int sign = oracle.compare(left, 1, left.length - 2, right, 1, right.length - 2);
        if (forms.get(i).sign(forms.get(j)) != Integer.signum(sign)) {
          throw new AssertionError("keys " + i + " and " + j + " of " + order.reason());
        }
      }
    }
    return order;
  }

  static class OwnComparator extends IntWritable.Comparator {}

  static class OwnKey extends IntWritable {
    static OwnKey of(long number) {
      OwnKey key = new OwnKey();
      key.set((int) number);
      return key;
    }
  }

  static class FirstByte implements KeyPrefix {
    @Override
    public long prefix(byte[] bytes, int from, int length) {
      return bytes[from];
    }
  }
}
