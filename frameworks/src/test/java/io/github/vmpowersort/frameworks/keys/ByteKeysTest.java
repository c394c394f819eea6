package io.github.vmpowersort.frameworks.keys;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.vmpowersort.hadoop.KeyOrders;
import io.github.vmpowersort.key.KeyBytes;
import java.io.IOException;
import java.util.function.Function;
import org.apache.hadoop.fs.CommonConfigurationKeys;
import org.apache.hadoop.hbase.io.ImmutableBytesWritable;
import org.apache.hadoop.hive.ql.io.HiveKey;
import org.apache.hadoop.io.BytesWritable;
import org.apache.hadoop.mapred.JobConf;
import org.apache.tez.runtime.library.common.comparator.TezBytesComparator;
import org.apache.tez.runtime.library.common.serializer.TezBytesWritableSerialization;
import org.junit.jupiter.api.Test;

/** Keys whose forms lie in them, which the sort has its fastest loops for. */
class ByteKeysTest {
  private final JobConf job = new JobConf(false);

  @Test
  void hive() throws IOException {
    check(bytes -> new HiveKey(bytes, 0), KeyBytes.AFTER_INT_LENGTH);
  }

  @Test
  void hbase() throws IOException {
    check(ImmutableBytesWritable::new, KeyBytes.AFTER_INT_LENGTH);
  }

  @Test
  void hiveOnTez() throws IOException {
    job.setOutputKeyComparatorClass(TezBytesComparator.class);
    job.set(
        CommonConfigurationKeys.IO_SERIALIZATIONS_KEY,
        TezBytesWritableSerialization.class.getName());
    check(bytes -> new HiveKey(bytes, 0), KeyBytes.WHOLE);
  }

  @Test
  void tezComparesLengthsTooIfTheyAreWritten() throws IOException {
    job.setOutputKeyComparatorClass(TezBytesComparator.class);
    check(BytesWritable::new, KeyBytes.WHOLE);
  }

  private void check(Function<byte[], Object> keyOf, KeyBytes form) throws IOException {
    job.setMapOutputKeyClass(keyOf.apply(new byte[0]).getClass());
    assertThat(KeyOrders.of(job).normalizer()).isSameAs(form);
    OrderCheck check = new OrderCheck(job);
    Samples samples = new Samples(1);
    for (int i = 0; i < 200; i++) {
      check.add(keyOf.apply(samples.bytes()));
    }
    check.agreesWithClosedForms();
  }
}
