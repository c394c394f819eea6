package io.github.vmpowersort.frameworks.keys;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.vmpowersort.hadoop.KeyOrders;
import io.github.vmpowersort.key.KeyComparator;
import io.github.vmpowersort.key.KeyOrder;
import io.github.vmpowersort.key.NormalizedKey;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.apache.hadoop.io.DataOutputBuffer;
import org.apache.hadoop.io.RawComparator;
import org.apache.hadoop.io.serializer.SerializationFactory;
import org.apache.hadoop.io.serializer.Serializer;
import org.apache.hadoop.mapred.JobConf;

/** Holds a job's order against the job's own comparator, on every pair of some keys. */
final class OrderCheck {
  static final int KEYS = 40;

  /** Each key starts this far into its array, and ends with it. */
  private static final int FROM = 3;

  private record Form(byte[] bytes, boolean open) {}

  private final JobConf job;
  private final KeyOrder order;
  private final List<byte[]> keys = new ArrayList<>();

  OrderCheck(JobConf job) {
    this.job = job;
    order = KeyOrders.of(job);
    assertThat(order.kind()).as(order.reason()).isEqualTo(KeyOrder.Kind.EXACT);
    assertThat(order.isThreadSafe()).isTrue();
  }

  /** Writes the key as the job does. */
  @SuppressWarnings("unchecked") // The job's key class is that of the key.
  void add(Object key) throws IOException {
    Serializer<Object> serializer =
        new SerializationFactory(job).getSerializer((Class<Object>) job.getMapOutputKeyClass());
    DataOutputBuffer out = new DataOutputBuffer();
    serializer.open(out);
    serializer.serialize(key);
    addWritten(Arrays.copyOf(out.getData(), out.getLength()));
  }

  void addWritten(byte[] key) {
    byte[] padded = new byte[FROM + key.length];
    System.arraycopy(key, 0, padded, FROM, key.length);
    keys.add(padded);
  }

  /** As {@link #agrees}, and the comparator is never needed. */
  void agreesWithClosedForms() {
    agrees();
    assertThat(keys).noneMatch(key -> formOf(key).open);
  }

  void agrees() {
    RawComparator<?> real = job.getOutputKeyComparator();
    agreesWith(real::compare);
    passesTheAudit();
  }

  /** This alone can hold of keys on which the job's comparator contradicts itself. */
  void passesTheAudit() {
    agreesWith(order.comparator());
  }

  private void agreesWith(KeyComparator oracle) {
    List<Form> forms = keys.stream().map(this::formOf).toList();
    for (int i = 0; i < keys.size(); i++) {
      checkCutOffForms(keys.get(i), forms.get(i));
      for (int j = 0; j < keys.size(); j++) {
        Form left = forms.get(i);
        Form right = forms.get(j);
        int mismatch = Arrays.mismatch(left.bytes, right.bytes);
        if (left.open && (mismatch < 0 || mismatch == left.bytes.length)) {
          require(mismatch < 0 && right.open, "only one form stops", keys.get(i), keys.get(j));
        } else {
          byte[] one = keys.get(i);
          byte[] other = keys.get(j);
          int sign = oracle.compare(one, FROM, one.length - FROM, other, FROM, other.length - FROM);
          int byForm = Arrays.compareUnsigned(left.bytes, right.bytes);
          require(Integer.signum(sign) == Integer.signum(byForm), "misordered", one, other);
        }
      }
    }
  }

  private Form formOf(byte[] key) {
    NormalizedKey form = new NormalizedKey();
    order.normalizer().normalize(key, FROM, key.length - FROM, form);
    return new Form(Arrays.copyOf(form.array(), form.length()), form.isOpen());
  }

  /** A form that is cut off must be the start of the whole one, and say that it is open. */
  private void checkCutOffForms(byte[] key, Form whole) {
    NormalizedKey form = new NormalizedKey();
    for (int most = 0; most <= Math.min(32, whole.bytes.length + 1); most++) {
      byte[] target = new byte[1 + most + NormalizedKey.SLACK];
      form.startIn(target, 1, most);
      order.normalizer().normalize(key, FROM, key.length - FROM, form);
      int kept = Math.min(most, whole.bytes.length);
      require(
          Arrays.equals(target, 1, 1 + form.length(), whole.bytes, 0, kept)
              && form.isOpen() == (whole.open || most == kept),
          "wrong when cut off",
          key,
          whole.bytes);
    }
  }

  private static void require(boolean condition, String fault, byte[] one, byte[] other) {
    if (!condition) {
      throw new AssertionError(fault + ": " + shown(one) + " and " + shown(other));
    }
  }

  private static String shown(byte[] bytes) {
    return HexFormat.of().formatHex(bytes, 0, Math.min(bytes.length, 60));
  }
}
