package io.github.vmpowersort.hadoop.io;

import io.github.vmpowersort.hadoop.internal.serial.FieldWriter;
import io.github.vmpowersort.hadoop.internal.serial.Fields;
import io.github.vmpowersort.internal.core.NotInlined;
import io.github.vmpowersort.spi.RecordStream;
import java.io.IOException;
import org.apache.hadoop.conf.Configuration;

/** Writes keys and values to a {@link RecordStream}, as a job's serializations would. */
public final class RecordSerializer<K, V> {
  private final RecordStream out;
  private final FieldWriter<K> keys;
  private final FieldWriter<V> values;

  /**
   * For keys and values of exactly these classes.
   *
   * @throws IOException if no serialization in {@code io.serializations} accepts one of them
   */
  public RecordSerializer(
      Configuration conf, Class<K> keyClass, Class<V> valueClass, RecordStream out)
      throws IOException {
    this.out = out;
    Fields fields = new Fields(conf);
    keys = fields.newWriter(keyClass, out);
    values = fields.newWriter(valueClass, out);
  }

  /** Adds a record, and returns the bytes of its key and value. */
  @NotInlined
  public int write(K key, V value) throws IOException {
    out.begin();
    keys.write(key);
    out.endKey();
    values.write(value);
    return out.end();
  }
}
